// The global `Bifolium`, which site.js makes and other scripts add to, and the data that Python writes.
// Types stand here rather than in the scripts, so that readers do not download them.

declare var Bifolium: Site & {
  /** image-loading.js. Returns what opens the IIIF service of a figure, given its info.json. */
  loadImages(panel: HTMLElement): (figure: HTMLElement, url: string) => Promise<void>;
  imageView(leaf: HTMLElement, image: HTMLImageElement): ImageView;
  /** popover.js: shows copies of `contents` next to `anchor`. */
  popover(anchor: HTMLElement, contents: HTMLElement[], onClose?: (() => void) | null): HTMLElement;
  closePopover(): void;
  /** reading-text.js, which the build joins to site.js. */
  notReadingText(view: string): string;
  /** day-number.js. NaN for what is no date. */
  dayNumber(date: string, isLast: boolean): number;
  /** timeline.js. Returns what draws the bars, given the items that pass the other filters, and the period. */
  timeline(
    element: HTMLElement,
    items: ListItem[],
    choose: (from: string, to: string) => void,
  ): (matching: ListItem[], first: number, last: number) => void;
  /** tokens.js, on pages that have word cards. */
  tokens(): Promise<Tokens>;
  /** references-match.js */
  referenceFinder(data: ReferenceData): (typed: string) => CitedAddress[];
  /** variant-choices.js. `apply` gets the values of the boxes that are off. Returns what turns them on. */
  variantChoices(menu: HTMLElement, apply: (hidden: Set<string>) => void): () => void;
  /** wordbreak.js */
  splitWords(text: string): string[];
  /** The search-*.js scripts, on the search pages. */
  search: Search;
  /** The map-*.js scripts, on pages that have a map. */
  maps: Maps;
};

/** What site.js gives every page. */
interface Site {
  root: URL;
  remember(name: string, value: string): void;
  recall(name: string): string | null;
  load<Name extends string>(name: Name, path: string): Promise<Name extends keyof Data ? Data[Name] : unknown>;
  receive(name: string, value: unknown): void;
  setParameters(values: Record<string, string>): void;
}

interface ImageView {
  /** Around a point of the window, or else the middle. A factor of 0 shows the whole image. */
  zoom(factor: number, point?: number[]): void;
  /** By pixels of the screen, to the right and down. */
  pan(distance: number[]): void;
  draw(): void;
  isZoomed(): boolean;
}

/** What `Bifolium.load` gives, by name. */
interface Data {
  /** The ids on each page of a document, separated by spaces. */
  addresses: Record<string, string>;
  catalogue: CatalogueRow[];
  references: ReferenceData;
  tokens: TokenData;
}

// `Address` in site/layers/citations/collect.py.
type CitedAddress = [reference: string, page: string, id: string, unit?: string, title?: string, numbers?: string];
interface ReferenceData {
  names: string[];
  addresses: CitedAddress[];
}

interface CatalogueRow {
  href: string;
  title: string;
  detail?: string;
  /** The date in words. */
  date?: string;
  /** Its first and, if that differs, its last limit, as in TEI's `@when`: "-0044-03" is March 44 BCE. */
  when?: string;
  until?: string;
  /** The same as `when`, for each other field that is a date. */
  order?: Record<string, string>;
  /** Any other field is a list of its values. */
  [field: string]: string | string[] | Record<string, string> | undefined;
}

/** A row of a list, with what its filters need. */
interface ListItem {
  row: CatalogueRow;
  /** The limits of its date, by `Bifolium.dayNumber`; NaN if it has none. */
  first: number;
  last: number;
  /** Its values for each facet. */
  facets: string[][];
  /** The text that the filter searches, once that is needed. */
  words?: string;
}

// Word cards: `Cards` in site/layers/annotations/cards.py.

type Stretch = [start: number, stop: number];
type Feature = [name: string, value: string, label: string, isDefault: boolean];
type Analysis = [title: string, note: string, lemma: string, pos: string, features: Feature[]];
type AnnotatedSpan = [stretches: Stretch[], analysis: number, firstWords: string];
type VariableRun = [start: number, stop: number, value: string];
/** A token's first and last character, each as a text node and an offset. */
type TokenPosition = [Text, number, Text, number];

type CardTexts = Record<"words" | "lemma" | "pos" | "analysis" | "default" | "concordance" | "ofLemma", string> & {
  search: boolean;
};

interface TokenData {
  forms: string[];
  references: [start: number, reference: string][];
  variables: Record<string, VariableRun[]>;
  analyses: Analysis[];
  words: [token: number, analysis: number][];
  passages: AnnotatedSpan[];
  /** How many of `forms`, at their end, are the encoded words of notes. */
  in_notes: number;
}

interface Tokens extends TokenData {
  rangeOf(start: number, stop?: number): Range | null;
  elementOf(index: number): HTMLElement | null | undefined;
  boxesOf(index: number): DOMRect[];
  /** The token under the pointer, or -1. */
  at(event: On<MouseEvent>): number;
  paint(name: string, stretches: (Stretch | VariableRun)[]): Highlight | null;
}

// Parallel texts.

/** Two words, each as a version and a position, then the confidence, the kind and whether the editor made the link. */
type LinkData = [number, number, number, number, percent: number, kind: number, byEditor: boolean];
type CellWord = { key: string; pieces: HTMLElement[]; text: string };
/** A link, or a chain of links, to the word with the key `to`. */
type WordLink = { to: string; confidence: number; kind: number; byEditor: boolean; isDirect?: boolean };
type LinkGraph = Map<string, WordLink[]>;
type PointerState = Record<"hovered" | "focused" | "pinned", HTMLElement | null>;

/** Makes an element with properties and children. */
type Make<Child = Node | string> = <Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<Omit<HTMLElementTagNameMap[Tag], "style">> & { style?: string },
  ...children: Child[]
) => HTMLElementTagNameMap[Tag];
type OptionalChild = Node | string | false | null | undefined;

/** The part of the IIIF viewer that image-loading.js uses. */
declare function OpenSeadragon(options: {
  element: HTMLElement;
  tileSources: unknown;
  degrees: number;
  showNavigationControl: boolean;
  drawer: string;
}): {
  addOnceHandler(event: string, handler: () => void): void;
  addOverlay(element: HTMLElement, bounds: unknown): void;
  destroy(): void;
  viewport: { zoomBy(factor: number): { applyConstraints(): void }; goHome(): void };
  world: { getItemAt(index: number): { imageToViewportRectangle(pixels: unknown): unknown } };
};
declare namespace OpenSeadragon {
  const Rect: new (x: number, y: number, width: number, height: number) => unknown;
}
