// The editor of alignments, in templates/preview/editor. Its records are those of cli/serve/editor/messages.py.

interface Elements extends Record<`.bf-editor${"" | "-sheet" | "-count" | "-mode" | "-obstacles"}`, HTMLElement> {}

interface EditorView {
  html: string;
  revision: string;
  start: number;
  stop: number;
  earlier: number;
  total: number;
  confirmed: number;
  doubtful: number;
  canUndo: boolean;
  canRedo: boolean;
}

interface EditorAnswer {
  outcome: { message: string; word: number[] | null; rank: number[] | null; page: string };
  view: EditorView | null;
  isRefused: boolean;
  obstacles: string[];
}

/** A word is named by its `data-at`, such as "1.12.3", which stays the same when the rows are drawn again. */
interface Grid {
  places: Record<"cursor" | "hovered" | "chosen" | "carried", string>;
  numbers(at: string): number[] | null;
  wordAt(at: string): HTMLElement | null;
  wordsIn(part: HTMLElement): HTMLElement[];
  set(name: keyof Grid["places"], at: string): void;
  goTo(at: string, block?: ScrollLogicalPosition): void;
  arrange(): void;
  neighbour(key: string, isByColumn: boolean): HTMLElement | undefined;
}

interface Sheet {
  say(text: string, isRefusal?: boolean): void;
  send(action: string, values?: object, takesFocus?: boolean): Promise<void>;
  enqueue(step: () => unknown): void;
  view(): EditorView | undefined;
  /** Where the search for the next doubtful row goes on. */
  rank(): number[] | null;
}

interface Window {
  bifoliumSheet(address: URL, bar: HTMLElement, sheet: HTMLElement, grid: Grid): Sheet;
  bifoliumGrid(table: HTMLTableElement): Grid;
}
