// What the templates and the XSLT promise the scripts about a page's markup.
// A selector that is not listed here gives `HTMLElement | null`, so the script must check the result.

/** Selectors that always match where a script asks for them, because the template that loads it writes them. */
interface Elements extends Record<AlwaysPresent, HTMLElement> {
  ".bf-parallel": HTMLTableElement & { tHead: HTMLTableSectionElement };
  ".bf-query": QueryForm;
  ".bf-catalogue form": HTMLFormElement | null;
  ".bf-ask input": HTMLInputElement | null;
  ".bf-search-box input": HTMLInputElement | null;
  ".bf-views input": HTMLInputElement | null;
  ".bf-menu[open]": HTMLDetailsElement | null;
  ".bf-passages": HTMLDetailsElement | null;
  ".bf-distribution": HTMLDetailsElement;
  ".bf-search-help": HTMLDetailsElement;
  ".bf-turn a": HTMLAnchorElement | null;
  ".bf-back": HTMLAnchorElement;
  "a.bf-analyse": HTMLAnchorElement | null;
  "[name]": HTMLInputElement | HTMLSelectElement | null;
  "[type=checkbox]": HTMLInputElement | null;
  "[value=only][type=radio]": HTMLInputElement;
  "input[name=differences]": HTMLInputElement;
  "input[name=facsimiles]": HTMLInputElement | null;
  "#bf-link-table": HTMLTemplateElement;
  a: HTMLAnchorElement;
  img: HTMLImageElement;
  input: HTMLInputElement;
  polygon: SVGPolygonElement;
  select: HTMLSelectElement;
  svg: SVGSVGElement | null;
  table: HTMLTableElement & { caption: HTMLTableCaptionElement };
  tbody: HTMLTableSectionElement;
  template: HTMLTemplateElement;
}

type AlwaysPresent =
  | `#bf-${"card-texts" | "links" | "search-manifest"}`
  | `.bf-${"catalogue" | "more" | "version-list" | "legend" | "facsimiles" | "leaf" | "chosen" | "root" | "text"}`
  | `.bf-${"syntax-panel" | "panel-content" | "drawing" | "fit" | "download"}`
  | `.bf-${"search" | "status" | "results" | "proceed" | "lines" | "offers" | "dispersion" | "letters" | "word-list"}`
  | `.bf-${"bars" | "timeline-caption"}`
  | ":scope > .bf-pages"
  | "[role=img]"
  | "[role=status]"
  | "[tabindex]"
  | ("bdi" | "button" | "small" | "summary" | "th");

/** The same for `closest`. */
interface Ancestors {
  ".bf-drawing": HTMLElement;
  ".bf-leaf": HTMLElement;
  ".bf-leaf-turn button": HTMLButtonElement | null;
  ".bf-menu[open]": HTMLDetailsElement | null;
  "[data-unit]": HTMLElement;
  "a.bf-again": HTMLAnchorElement | null;
  "a.bf-analyse": HTMLAnchorElement | null;
  ".bf-pages a, .bf-overview a": HTMLAnchorElement | null;
  "td[data-version]": HTMLTableCellElement;
  a: HTMLAnchorElement | null;
  button: HTMLButtonElement | null;
  figure: HTMLElement;
  label: HTMLLabelElement;
  li: HTMLLIElement;
  tr: HTMLTableRowElement;
}

type QueryForm = HTMLFormElement & {
  elements: { q: HTMLInputElement } & Record<"kind" | "document", HTMLSelectElement>;
};

/** Data attributes that scripts read only from elements that have them. Any other may be undefined. */
interface DOMStringMap extends Record<"align" | "book" | "column" | "label" | "name" | "none" | "text", string> {
  alone: string;
  tokens: string;
  version: string;
  viewer: string;
  word: string;
  words: string;
}

interface ParentNode {
  querySelector<Selector extends keyof Elements>(selector: Selector): Elements[Selector];
  querySelector(selector: string): HTMLElement | null;
  querySelectorAll<Selector extends keyof Elements>(selector: Selector): NodeListOf<NonNullable<Elements[Selector]>>;
  querySelectorAll(selector: string): NodeListOf<HTMLElement>;
}

interface Element {
  closest<Selector extends keyof Ancestors>(selector: Selector): Ancestors[Selector];
  closest(selector: string): HTMLElement | null;
  cloneNode(deep?: boolean): this;
}

interface HTMLAnchorElement {
  getAttribute(name: "href"): string;
  getAttribute(name: string): string | null;
}

// The target of a click, a key or a change is an element.
type On<Kind extends Event> = Kind & { target: HTMLElement };
type Listener<Type extends keyof HTMLElementEventMap> = (event: On<HTMLElementEventMap[Type]>) => unknown;
interface Document {
  addEventListener<Type extends keyof HTMLElementEventMap>(
    type: Type,
    listener: Listener<Type>,
    capture?: boolean,
  ): void;
}
interface HTMLElement {
  addEventListener<Type extends keyof HTMLElementEventMap>(
    type: Type,
    listener: Listener<Type>,
    capture?: boolean,
  ): void;
}
interface HTMLTableElement {
  addEventListener<Type extends keyof HTMLElementEventMap>(
    type: Type,
    listener: Listener<Type>,
    capture?: boolean,
  ): void;
}
interface ShadowRoot {
  addEventListener<Type extends keyof HTMLElementEventMap>(
    type: Type,
    listener: Listener<Type>,
    capture?: boolean,
  ): void;
}
