const SLOTS = 1024;

/**
 * Gives one shared string for each of the few words that a file repeats, such as the names of tags.
 * That halves the memory of a large model, and makes comparing them a matter of identity.
 */
export class Vocabulary {
  private readonly words = Array.from({ length: SLOTS }, () => '');

  /** The part of the text from `start` up to `end`. */
  word(text: string, start: number, end: number): string {
    const length = end - start;
    const middle = text.charCodeAt(start + (length >> 1));
    const slot =
      (length * 211 + text.charCodeAt(start) * 37 + middle * 7 + text.charCodeAt(end - 1)) &
      (SLOTS - 1);
    const known = this.words[slot];
    if (known.length === length && text.startsWith(known, start)) return known;
    // The key of a property is the engine's own copy of that string.
    const [word] = Object.keys({ [text.slice(start, end)]: true });
    return (this.words[slot] = word);
  }
}
