# What goes with each message. For a handler without arguments it is the whole message.
# From outside the model, leave it empty.

string origin  # The actor that sent it
uint64 sequence  # Counts the messages from that actor to this receiver, on all topics
int64 time  # When it is due, in nanoseconds from the start of the run
int64 step
string sender  # What the model reads as message.sender
string keys  # The other keys of its with clause, as a JSON object
