/** Replaces `length` UTF-16 units at `offset`. The edits in a list are in order, apart, and against the same text. */
export interface TextEdit {
  offset: number;
  length: number;
  text: string;
}

export function applyTextEdits(text: string, edits: TextEdit[]): string {
  let result = '';
  let copied = 0;
  for (const edit of edits) {
    result += text.slice(copied, edit.offset) + edit.text;
    copied = edit.offset + edit.length;
  }
  return result + text.slice(copied);
}

const growthOf = ({ text, length }: TextEdit) => text.length - length;

/** One list that does what `first` and then `second` do. `between` is the text after `first`. */
export function composeTextEdits(first: TextEdit[], between: string, second: TextEdit[]): TextEdit[] {
  let growth = 0;
  const written = first.map((edit) => {
    const start = edit.offset + growth;
    growth += growthOf(edit);
    return { start, end: start + edit.text.length, edit, isFirst: true };
  });
  const replaced = second.map((edit) => ({ start: edit.offset, end: edit.offset + edit.length, edit, isFirst: false }));
  const spans = [...written, ...replaced].sort((a, b) => a.start - b.start);

  // Spans of `between` that touch become one edit.
  const composed: TextEdit[] = [];
  growth = 0;
  for (let i = 0; i < spans.length;) {
    const { start } = spans[i];
    const growthBefore = growth;
    const inside: TextEdit[] = [];
    let end = start;
    for (; i < spans.length && spans[i].start <= end; i++) {
      const { edit, isFirst } = spans[i];
      end = Math.max(end, spans[i].end);
      if (isFirst) growth += growthOf(edit);
      else inside.push({ ...edit, offset: edit.offset - start });
    }
    composed.push({
      offset: start - growthBefore,
      length: end - start - (growth - growthBefore),
      text: applyTextEdits(between.slice(start, end), inside),
    });
  }
  return composed;
}
