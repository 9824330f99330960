import type { Diagnostic, Limits, OptionValue, Plugin } from '@mhub/core';

/** What the options that all commands share mean to the library. */
export interface Settings {
  /** The format, where it should not be recognised by content. */
  from?: string;
  /** Options of the adapter and the generator. */
  options?: Readonly<Record<string, OptionValue>>;
  /** Further plug-ins, or the paths of their modules. */
  plugins?: readonly (string | Plugin)[];
  limits?: Partial<Limits>;
  /** Folders outside the model's project from which it may read. */
  allowInclude?: readonly string[];
  /** Makes warnings fatal. */
  strict?: boolean;
  /** Gets every diagnostic, with the text of its line where that is known. */
  onDiagnostic?: (diagnostic: Diagnostic, sourceLine?: string) => void;
}
