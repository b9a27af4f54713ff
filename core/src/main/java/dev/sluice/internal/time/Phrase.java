package dev.sluice.internal.time;

import static dev.sluice.internal.time.PhraseReader.require;

import dev.sluice.Limits;
import dev.sluice.internal.data.WorkBudget;
import dev.sluice.internal.time.DateException.Reason;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.antlr.runtime.ANTLRStringStream;
import org.antlr.runtime.CommonTokenStream;
import org.antlr.runtime.RecognitionException;
import org.antlr.runtime.Token;
import org.antlr.runtime.debug.BlankDebugEventListener;
import org.antlr.runtime.tree.CommonTreeNodeStream;
import org.antlr.runtime.tree.Tree;
import org.natty.NattyTokenSource;
import org.natty.generated.DateLexer;
import org.natty.generated.DateParser;
import org.natty.generated.TreeRewrite;

/**
 * A day in words that natty's grammar matches from end to end.
 *
 * <p>natty's own {@code Parser} is left out. It searches for dates inside any text, which is slow
 * and guesses, and it counts with a lenient calendar in the JVM's default locale.
 */
final class Phrase {
  /** natty logs unknown words. A strong reference keeps the logger, and so its level, from GC. */
  private static final Logger LOG = Logger.getLogger("org.natty.generated");

  // The steps per character for lexing and parsing, and the setup cost in characters.
  private static final int LEXING_STEPS = 40;
  private static final int PARSING_STEPS = 120;
  private static final int SETTING_UP = 15;

  private static final String NUMBER = "\\b(?:\\d+|" + DateAmount.SPELLED + ")\\b";
  private static final String RELATIVE = "(?:next|last|this|past|coming|upcoming|current)";

  /** Common wordings that the grammar lacks, each with an equivalent that it knows. */
  private static final List<Rewording> REWORDINGS =
      List.of(
          new Rewording("\\ban? (?=" + DateAmount.UNIT + ")", "1 "),
          new Rewording("\\bof (?:the )?(week|month|year)$", "of this $1"),
          new Rewording("^(?:right|just) now$", "now"),
          new Rewording(" (?:later|hence)$", " from now"),
          new Rewording("(^|of |in )(\\d{4}),? ([a-z][a-z' .]+)$", "$1$3 $2"),
          new Rewording("^((?:next|last|this) week),? (?:on )?([a-z]+day)\\b", "$2 $1"));

  /** Phrases that the grammar accepts but misreads. */
  private static final Pattern MISREAD =
      anyOf(
          // It guesses at the order of a date in numbers, and drops a sign or a fraction.
          "\\d[./-]\\d|[+-] ?\\d",
          // It takes "on" for "after", "thus" for Thursday and "final" for "previous".
          "\\b(?:on|thus)\\b|\\bfinal (?!\\w+ (?:of|in) )",
          // It counts a plural without a number as one.
          "(?:^|\\b(?:of|in|the|%s) )(?:%ss|[a-z]+days|%se?s)\\b"
              .formatted(RELATIVE, DateAmount.UNIT, Days.MONTH),
          // It drops what stands before a weekday, or counts by it.
          "(?!1 |one )" + NUMBER + ",? " + Days.WEEKDAY_NAME,
          RELATIVE + " " + Days.WEEKDAY_NAME + ".* (?:weeks?|after next|before last)\\b",
          // It takes a time such as 0930 for a year.
          "(?<!,| of| in) " + Days.TIME_OR_YEAR + "$",
          // Its weeks run from Monday to Friday.
          "(?:first|last|final) day .*week");

  /** The places where a number has a plain meaning. Elsewhere natty would take it for a count. */
  private static final Pattern PLAIN_NUMBER =
      anyOf(
          "(?:twenty|thirty)[ -](?:first|second|third|[a-z]+th)\\b",
          "(?:\\d{4}|'\\d\\d)$",
          "^(?:the )?" + NUMBER + " (?:of (?![\\d']+$)|" + RELATIVE + ")",
          "\\bin (?:" + NUMBER + " [a-z]+s|(?:1|one) " + DateAmount.UNIT + ")$",
          NUMBER + " [a-z][a-z' ]* (?:ago|(?:from|after|before) now)$");

  private static final Pattern ANY_NUMBER = Pattern.compile(NUMBER);
  private static final Pattern LAST =
      Pattern.compile("(?:(?:in|at) )?(?:the )?(?:last|final|end) ");

  static {
    LOG.setLevel(Level.OFF);
  }

  private record Rewording(Pattern from, String to) {
    Rewording(String from, String to) {
      this(Pattern.compile(from), to);
    }
  }

  private final String text;
  private final Tree tree;
  private final BitSet words = new BitSet();

  private Phrase(Tree tree, List<Token> tokens) {
    this.text = joined(tokens);
    this.tree = tree;
    tokens.forEach(token -> words.set(token.getType()));
  }

  /** Refuses a text, which is in lower case, unless all of it is a phrase. */
  static Phrase parse(String original, Limits work) {
    WorkBudget.spend(work, (long) LEXING_STEPS * (original.length() + SETTING_UP));
    String text = original;
    for (Rewording rewording : REWORDINGS) {
      text = rewording.from().matcher(text).replaceAll(rewording.to());
    }
    require(!MISREAD.matcher(text).find());
    List<Token> tokens = tokens(text);
    require(text.equals(joined(tokens)));
    WorkBudget.spend(work, (long) PARSING_STEPS * (original.length() + SETTING_UP));
    var input = new CommonTokenStream(new NattyTokenSource(tokens));
    var parser = new DateParser(input, new BlankDebugEventListener());
    try {
      var tree = (Tree) parser.parse().getTree();
      require(parser.getNumberOfSyntaxErrors() == 0 && input.LA(1) == Token.EOF);
      return new Phrase(
          (Tree) new TreeRewrite(new CommonTreeNodeStream(tree)).downup(tree), tokens);
    } catch (RecognitionException | RuntimeException noPhrase) {
      // The grammar's actions fail in many ways on words in an order that they do not expect.
      throw new DateException(Reason.UNREADABLE);
    }
  }

  Tree tree() {
    return tree;
  }

  /** Whether the text has one of these kinds of token. The tree drops some distinctions. */
  boolean has(int... tokenTypes) {
    return IntStream.of(tokenTypes).anyMatch(words::get);
  }

  boolean hasStrayNumber() {
    return ANY_NUMBER.matcher(PLAIN_NUMBER.matcher(text).replaceAll("")).find();
  }

  /** natty encodes "last" and "end" as the highest number, so only the text tells them apart. */
  boolean asksForLast() {
    return LAST.matcher(text).lookingAt();
  }

  boolean isOneWord() {
    return !has(DateLexer.WHITE_SPACE);
  }

  private static Pattern anyOf(String... forms) {
    return Pattern.compile(String.join("|", forms));
  }

  /** Returns the tokens up to the first unknown one. */
  private static List<Token> tokens(String text) {
    var lexer = new DateLexer(new ANTLRStringStream(text));
    var tokens = new ArrayList<Token>();
    for (Token token = lexer.nextToken();
        token.getType() != Token.EOF && token.getType() != DateLexer.UNKNOWN;
        token = lexer.nextToken()) {
      tokens.add(token);
    }
    return tokens;
  }

  private static String joined(List<Token> tokens) {
    return tokens.stream().map(Token::getText).collect(Collectors.joining());
  }
}
