package dev.sluice.internal.template;

/** A place in a template's source. Lines and code points count from 1. */
record TemplatePlace(int line, int column) {
  static TemplatePlace of(String source, int index) {
    int line = 1 + (int) source.chars().limit(index).filter(c -> c == '\n').count();
    int lineStart = source.lastIndexOf('\n', index - 1) + 1;
    return new TemplatePlace(line, 1 + source.codePointCount(lineStart, index));
  }

  @Override
  public String toString() {
    return "line " + line + ", column " + column;
  }
}
