package dev.sluice.reactor.internal.sources;

import dev.sluice.internal.model.Address;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Mono;
import reactor.core.scheduler.Scheduler;
import reactor.core.scheduler.Schedulers;

/**
 * The output of an allowed program. There is no shell: spaces and quotes only delimit the
 * arguments.
 */
record CommandScheme(Set<String> programs) implements Scheme {
  /**
   * One argument. {@code placed} is true if it contains a value from a reference, and {@code leads}
   * if it starts with one.
   */
  private record Word(String text, boolean placed, boolean leads) {}

  /**
   * Runs each task on a new thread. A read from a pipe ignores interrupts, so in a pool it could
   * hold up the task that would end it.
   */
  private static final Scheduler OWN_THREAD =
      Schedulers.fromExecutor(
          task -> {
            var thread = new Thread(task, "sluice-cmd");
            thread.setDaemon(true);
            thread.start();
          });

  @Override
  public @Nullable String refusal(Address address) {
    List<Word> words = words(address);
    if (words.isEmpty() || words.get(0).placed) {
      return "cmd:// must name its program in the schema";
    }
    return programs.contains(words.get(0).text)
        ? null
        : address + " is not enabled; allow the program with allowCommands or --allow-command";
  }

  @Override
  public Mono<?> read(Address address, int maxBytes) {
    List<Word> words = words(address);
    boolean becomesOption =
        words.stream()
            .takeWhile(word -> word.placed || !word.text.equals("--"))
            .anyMatch(word -> word.leads && word.text.startsWith("-"));
    if (becomesOption || words.stream().anyMatch(word -> word.text.indexOf(0) >= 0)) {
      return Mono.empty();
    }
    var command =
        new ProcessBuilder(words.stream().map(Word::text).toList())
            .redirectError(ProcessBuilder.Redirect.DISCARD);
    return Mono.using(
        CompletableFuture<Process>::new,
        started -> Scheme.blocking(() -> output(command, started, maxBytes), OWN_THREAD),
        started -> Mono.fromFuture(started).publishOn(OWN_THREAD).subscribe(CommandScheme::kill));
  }

  private static String output(
      ProcessBuilder command, CompletableFuture<Process> started, int maxBytes)
      throws IOException, InterruptedException {
    Process process = command.start();
    started.complete(process);
    process.getOutputStream().close();
    byte[] output = Scheme.readAll(process.getInputStream(), maxBytes);
    int status = process.waitFor();
    if (status != 0) {
      throw SourceFailure.retryable("ended with the exit code " + status);
    }
    return Scheme.text(output);
  }

  private static void kill(Process process) {
    List<ProcessHandle> children = process.isAlive() ? process.descendants().toList() : List.of();
    process.destroyForcibly();
    children.forEach(ProcessHandle::destroyForcibly);
  }

  private static List<Word> words(Address address) {
    List<Word> words = new ArrayList<>();
    Word word = null;
    char quote = 0;
    for (Address.Part part : address.parts()) {
      if (part.placed()) {
        Word before = word == null ? new Word("", false, false) : word;
        word = new Word(before.text + part.text(), true, before.leads || before.text.isEmpty());
        continue;
      }
      for (int at = 0; at < part.text().length(); at++) {
        char c = part.text().charAt(at);
        if (quote == 0 && Character.isWhitespace(c)) {
          if (word != null) {
            words.add(word);
          }
          word = null;
          continue;
        }
        boolean isQuote = quote == 0 ? c == '"' || c == '\'' : c == quote;
        quote = !isQuote ? quote : quote == 0 ? c : 0;
        String more = isQuote ? "" : String.valueOf(c);
        word =
            word == null
                ? new Word(more, false, false)
                : new Word(word.text + more, word.placed, word.leads);
      }
    }
    if (word != null) {
      words.add(word);
    }
    return words;
  }
}
