// Generated from schemas/diagnostic.schema.json by `npm run generate`.

/**
 * Something that mhub has to say about a model.
 */
export interface Diagnostic {
  /**
   * An error stops the command. A warning marks an approximation, and stops it under `--strict`. A note states a reading that keeps the meaning.
   */
  severity: 'error' | 'warning' | 'note';
  /**
   * A stable code.
   */
  code: string;
  /**
   * The cause, and what to do.
   */
  message: string;
  /**
   * Path relative to the main source's folder, with forward slashes.
   */
  file?: string;
  /**
   * Line, from 1.
   */
  line?: number;
  /**
   * Column, from 1.
   */
  column?: number;
  /**
   * The element's id, in formats that have ids.
   */
  element?: string;
  /**
   * How many more places have the same code and message.
   */
  repeats?: number;
}
