package dev.sluice.internal.time;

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
import org.jspecify.annotations.Nullable;
import org.natty.NattyTokenSource;
import org.natty.generated.DateLexer;
import org.natty.generated.DateParser;
import org.natty.generated.TreeRewrite;

/**
 * A text that natty's grammar matches from end to end.
 *
 * <p>natty's own {@code Parser} is left out. It searches for dates inside any text, which is slow
 * and guesses, and it counts with a lenient calendar in the JVM's default locale.
 */
final class Phrase {
  /** natty logs words that it cannot place. Held here, since a level ends with its logger. */
  private static final Logger LOG = Logger.getLogger("org.natty.generated");

  private static final String UNIT = "(?:second|minute|hour|day|week|month|year)s?";

  /** Usual wordings that the grammar lacks, each with one that it has. */
  private static final List<Rewording> REWORDINGS =
      List.of(
          new Rewording("\\ban? (?=(?:sec|min|hour|day|week|fortnight|month|year))", "1 "),
          new Rewording("\\bhalf 1 hour\\b", "30 minutes"),
          new Rewording("\\bof (?:the )?(week|month|year)$", "of this $1"),
          new Rewording("^(?:right|just) now$", "now"),
          new Rewording("^last night", "yesterday night"),
          new Rewording("^\\+ ?(\\d+ [a-z]+)$", "in $1"),
          new Rewording("^- ?(\\d+ [a-z]+)$", "$1 ago"),
          new Rewording("^(?:in 0+ " + UNIT + "|0+ " + UNIT + " (?:ago|from now))$", "now"),
          new Rewording(" (?:later|hence)$", " from now"),
          new Rewording("^((?:next|last|this) week),? (?:on )?([a-z]+day)\\b", "$2 $1"));

  /** natty would guess at the order of a date in numbers, and would drop a sign or a fraction. */
  private static final Pattern NUMERIC = Pattern.compile("\\d[./-]\\d|[+-] ?\\d");

  private static final Pattern MONTH_NAME = Pattern.compile("(?<![a-z])" + Days.MONTH + "\\b");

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

  /** Returns null unless the whole text, which is in lower case, is a phrase. */
  static @Nullable Phrase parse(String original) {
    String text = original;
    for (Rewording rewording : REWORDINGS) {
      text = rewording.from().matcher(text).replaceAll(rewording.to());
    }
    List<Token> tokens = NUMERIC.matcher(text).find() ? List.of() : tokens(text);
    if (tokens.isEmpty() || !text.equals(joined(tokens))) {
      return null;
    }
    var input = new CommonTokenStream(new NattyTokenSource(tokens));
    var parser = new DateParser(input, new BlankDebugEventListener());
    try {
      var tree = (Tree) parser.parse().getTree();
      if (parser.getNumberOfSyntaxErrors() > 0 || input.LA(1) != Token.EOF) {
        return null;
      }
      return new Phrase(
          (Tree) new TreeRewrite(new CommonTreeNodeStream(tree)).downup(tree), tokens);
    } catch (RecognitionException | RuntimeException noPhrase) {
      // The grammar's actions fail in many ways on words in an order that they do not expect.
      return null;
    }
  }

  Tree tree() {
    return tree;
  }

  /** Whether the text has one of these kinds of token. The tree drops some distinctions. */
  boolean has(int... tokenTypes) {
    return IntStream.of(tokenTypes).anyMatch(words::get);
  }

  boolean hasMonthName() {
    return MONTH_NAME.matcher(text).find();
  }

  boolean hasDirection() {
    return has(
        DateLexer.AGO,
        DateLexer.IN,
        DateLexer.FROM,
        DateLexer.AFTER,
        DateLexer.BEFORE,
        DateLexer.NEXT,
        DateLexer.LAST,
        DateLexer.PAST,
        DateLexer.COMING,
        DateLexer.UPCOMING,
        DateLexer.TOMORROW,
        DateLexer.YESTERDAY);
  }

  boolean isOneWord() {
    return !has(DateLexer.WHITE_SPACE);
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
