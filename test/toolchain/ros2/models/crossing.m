// A timed controller: a period, delays, a cancelled watchdog and a condition drive two lamps.
const GREEN_TIME: timespan = 60ms;

def Colour enum { RED, AMBER, GREEN };

def Lamp class[actor] {
  var[state] colour: Colour;

  external function drive(colour: Colour);

  do show(next: Colour) {
    colour = next;
    drive(next);
  }
}

def Controller class[actor] {
  var north: Lamp;
  var east: Lamp;
  var[state] cycles: int;
  var[state] parked: bool;

  do[every(100ms)] cycle {
    cycles++;
    var lamp = cycles % 2 == 1 ? north : east;
    lamp!show(Colour.GREEN);
    lamp!show(Colour.AMBER) with(after: GREEN_TIME);
    lamp!show(Colour.RED) with(after: GREEN_TIME + 20ms);
    cancel watchdog;
    self!watchdog() with(after: 150ms);
  }

  do[on(cycles == 4 && !parked)] park {
    parked = true;
    cancel cycle;
  }

  do watchdog {
    println("No cycle for 150ms, at ${clock()}.");
  }
}

main {
  var north = Lamp();
  var east = Lamp();
  var controller = Controller(north: north, east: east);
}
