// The search scripts. docs/internals/search-index.md describes the files of the index.

type Search = SearchFiles &
  SearchIndex & {
    // search-query.js
    parse(query: string, spelling?: string | null): Term[];
    spellings: Record<string, (text: string) => string>;
    lemmaQuery(lemma: string): string;
    // search-match.js
    filesFor(terms: Term[]): IndexFile[];
    find(terms: Term[]): Hit[];
    formsOf(terms: Term[], hits: Hit[]): [query: string, count: number][];
    // search-lines.js
    blocksFor(hits: Hit[]): IndexFile[];
    line(
      hit: Hit,
    ): Record<"left" | "words" | "right" | "reference" | "piece" | "address", string> & { remarks: string[] };
    sorted(hits: Hit[], order: SortOrder): Hit[];
    // search-order.js
    sortedSlice(terms: Term[], hits: Hit[], order: SortOrder, start: number, stop: number): Promise<Hit[]>;
    // search-chart.js
    chart(hits: Hit[]): void;
    ui: SearchForm;
  };

/** search-packing.js, search-track.js and search-files.js */
interface SearchFiles {
  unpack(text: string): Promise<[value: unknown, numbers: Int32Array]>;
  Track: new <Value>(slots: Slots, values: Value[]) => Runs<Value>;
  manifest: Manifest;
  SIGN: Record<"TEXT" | "DIPLOMATIC" | "FACSIMILE" | "UNSHOWN" | "LEMMA" | "CONTEXT", string>;
  BREAK: string;
  marks: RegExp;
  fold(text: string): string;
  lastNotPast<Item>(items: ArrayLike<Item>, isPast: (item: Item) => boolean): number;
  readTrack<Value = string>(packed: PackedTrack<Value>): Runs<Value>;
  load<Name extends FileName>(volume: FileSet, file: Name): Promise<Files[Name]>;
}

/** search-volumes.js */
interface SearchIndex {
  size: number;
  texts: Record<string, string>;
  volumes: Volume[];
  documents: IndexedDocument[];
  ready: Promise<void>;
  shardsFor(volume: Volume, key: string, isPrefix: boolean, only?: { ending?: string; isLemma?: boolean }): ShardName[];
  variantsOf(key: string): Promise<string[]>;
  facetFiles(name: string): [Volume, "documents" | FacetName][];
  facetAt(volume: Volume, name: string, slot: number): string;
}

/** search-ui.js, search-loading.js, search-filters.js and search-form.js */
interface SearchForm {
  area: HTMLElement;
  form: QueryForm;
  status: HTMLElement;
  results: HTMLElement;
  facets: HTMLSelectElement[];
  urlParameters(): URLSearchParams;
  t(key: string, values?: Record<string, number>): string;
  number(value: number): string;
  compare(a: string, b: string): number;
  make: Make;
  changed(values: UrlValues, page?: string): string;
  link(values: UrlValues, ...children: (Node | string)[]): HTMLAnchorElement;
  need(files: IndexFile[]): Promise<void>;
  activeFilters(): [name: string, value: string][];
  filter(): Promise<SlotTest>;
  fillFilters(): void;
  paged<Item>(items: Item[], size: number): Item[];
  offerDownload(name: string, makeRows: () => CsvRows | Promise<CsvRows>): void;
  attempt(work: () => Promise<void>): Promise<void>;
  attemptQuery(work: () => Promise<void>): Promise<void>;
  start(show: Renderer): void;
}

type UrlValues = Record<string, string>;
type CsvRows = (string | number)[][];
type Renderer = (parameters: URLSearchParams) => Promise<void>;
type SlotTest = (volume: Volume, slot: number) => boolean;
type SortOrder = "left" | "hit" | "right";
type Replacements = [old: string, replacement: string][];

interface Manifest {
  volumes: Volume[];
  folding: { marks: string; accented: Replacements; replacements: Replacements };
  variants: [name: string, shards: string[]];
  kinds: string[];
  thousands: string;
  texts: Record<string, string>;
}

interface FileSet {
  name: string;
  /** The files that are in the page itself. */
  inline?: Record<string, unknown>;
  /** Only the files that have been loaded. */
  files: Files;
}

/** `Volume` in site/layers/search/volume.py, with what search-volumes.js adds from its head file. */
interface Volume extends FileSet {
  size: number;
  block: number;
  documents: number;
  facets: Record<string, number>;
  rows: string[];
  columns: string[];
  has_lemmas: boolean;
  has_jumps: boolean;
  has_neighbours: boolean;
  is_pages: boolean;
  own: IndexedDocument[];
  initials: Record<string, string>;
  document: Runs<IndexedDocument>;
  kind: Runs<string>;
}

type Slots = Int32Array | number[];
/** Values that each hold from one slot to the next. */
interface Runs<Value> {
  slots: Slots;
  values: Value[];
  indexAt(slot: number): number;
  at(slot: number): Value;
  startAt(slot: number): number;
  get(slot: number): Value | undefined;
}

type IndexedDocument = { rank: number; folder: string; title: string; name: string };
/** `first` is the position of its first slot among those of its shard. */
type IndexEntry = { form: string; key: string; sign: string; shard: ShardName; first: number; slots: Int32Array };
type Surroundings = { word: string; left: string; right: string };
type Jumps = { get(slot: number): { to: number; sign: string; isShared: boolean }[] | undefined };
type TrackName = "page" | "anchor" | "aside" | "reference" | "piece";
type Block = Record<TrackName, Runs<string>> & { words: string[]; gaps: string[]; others: Map<string, string> };

// The files as Python writes them.
type PackedTrack<Value = string> = [steps: number[], values: Value[]];
type PackedShard = [forms: string, counts: number[]];
type PackedDocuments = [rank: number, folder: string, title: string, name: string][];
type PackedJumps = [sign: string, isShared: boolean, steps: number[], lengths: number[]][];
type PackedBlock = [
  words: string,
  gaps: string,
  documents: PackedDocuments,
  sides: PackedTrack,
  places: Record<TrackName, PackedTrack>,
];

// The files once they are read.
type ShardName = `w${number}`;
type NeighboursName = `n${number}`;
type FacetName = `f${number}`;
type BlockName = `t${number}`;
type FieldFileName = `x${number}`;
/** A value and its label, or a first and a last day; then the documents and pieces that have it. */
type FieldEntry = [value: string, label: string, units: (number | string)[]];
type FieldControl = HTMLSelectElement | HTMLInputElement;
interface Files {
  [field: FieldFileName]: FieldEntry[];
  head: { document: PackedTrack<number>; kind: [number[], string]; initials: Record<string, string> };
  documents: PackedDocuments;
  jumps: Jumps;
  others: Int32Array[];
  beginnings: string[];
  [neighbours: NeighboursName]: Int32Array;
  [shard: ShardName]: IndexEntry[];
  [facet: FacetName]: Runs<string>;
  [block: BlockName]: Block;
  [variants: `v${number}`]: Map<string, string[]>;
}
type FileName = keyof Files;
type IndexFile = [Volume, FileName];
/** Each reader takes the packed form of its own kind of file. */
type Readers = Record<string, ((data: never, volume: never, numbers: Int32Array, file: never) => unknown) | undefined>;

interface QueryWord {
  text: string;
  key: string;
  ending: string;
  isLemma: boolean;
  isPrefix: boolean;
  isAny: boolean;
  accepts(entry: IndexEntry): boolean;
  /** By volume. Empty until search-match.js has looked the word up. */
  entries: IndexEntry[][];
}
/** Alternatives, each a list of words. */
type Term = QueryWord[][];
/** The best match from each slot that has one. */
type Matches = Runs<number>;
type Hit = { volume: Volume; slot: number; end: number; document: IndexedDocument; sign: string; kind: string };
type Outcome = { key: string; terms: Term[]; hits: Hit[]; unfiltered: number };
type LineItem = { word: string; gap: string; isContext?: boolean; isAdded?: boolean };
/** A letter of the page. `inScope` is its offset in the text of the anchor, or -1 outside it. */
type LetterPosition = { node: Text; offset: number; inScope: number };
