/** Runs RMC on each of the given folders, in one JVM. RMC prints nothing for a model that it accepts. */
public class RunRmc {
  public static void main(String[] folders) {
    for (String folder : folders) {
      System.out.println("model " + folder);
      org.rebecalang.rmc.RMC.main(new String[] {
        "-s", folder + "/model.rebeca", "-p", folder + "/model.property",
        "-e", "TIMED_REBECA", "-o", folder + "/checker"
      });
    }
  }
}
