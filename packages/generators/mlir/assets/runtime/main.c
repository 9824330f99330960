// The program. Its status is 0, or 1 after an error in the model, or 2 after one in the options.

#include <pthread.h>
#include <sys/time.h>

// The model runs on a thread of its own, whose stack takes deep recursion. Only the pages that it
// touches use memory.
static const size_t least_stack = (size_t)8 << 20, largest_stack = (size_t)1 << 30;
static const size_t stack_for_call = 16 << 10;

static void on_signal(int number) {
  if (number == SIGINT) is_interrupted = true;
  wants_attention = true;
}

// A second Ctrl-C ends the program at once. The timer counts only time that the program computes.
static void catch_signals(void) {
  struct sigaction once = {.sa_handler = on_signal, .sa_flags = SA_RESTART | SA_RESETHAND};
  struct sigaction always = {.sa_handler = on_signal, .sa_flags = SA_RESTART};
  struct itimerval every = {{.tv_usec = 250000}, {.tv_usec = 250000}};
  sigaction(SIGINT, job.speaks_json ? &always : &once, NULL);
  sigaction(SIGVTALRM, &always, NULL);
  setitimer(ITIMER_VIRTUAL, &every, NULL);
}

static void *on_thread(void *stack_size) {
  heap.stack_base = __builtin_frame_address(0);
  heap.stack_limit = heap.stack_base - (*(size_t *)stack_size - least_stack / 2);
  simulate();
  return NULL;
}

static void run_on_large_stack(void) {
  double wanted = 8.0 * (double)least_stack + (double)job.limits.calls * (double)stack_for_call;
  for (size_t size = (size_t)fmin(wanted, (double)largest_stack); size >= least_stack; size /= 2) {
    pthread_attr_t attributes;
    pthread_t thread;
    pthread_attr_init(&attributes);
    pthread_attr_setstacksize(&attributes, size);
    int status = pthread_create(&thread, &attributes, on_thread, &size);
    pthread_attr_destroy(&attributes);
    if (status == 0 && pthread_join(thread, NULL) == 0) return;
  }
  refuse("Cannot start a thread for the model.");
}

int main(int count, char **words) {
  describe_model();
  read_options(words + (count > 0));
  catch_signals();
  run_on_large_stack();
  if (fflush(stdout) != 0) refuse("Cannot write the output: %s.", strerror(errno));
  return is_interrupted ? 128 + SIGINT : has_failed;
}
