// The map-*.js scripts, and the data that site/layers/maps/script_data.py writes for them.
// The world is a square from 0 to 1.

interface Maps {
  svg(tag: string, attributes: Record<string, string | number>, ...children: (Node | string)[]): SVGElement;
  text(data: MapData, key: string, values?: Record<string, string | number>): string;
  drawBackground(frame: HTMLElement, data: MapData, view: MapView): void;
  /** Returns the function that draws the markers of a view. `current` is the URL of the page's own place. */
  markerLayer(frame: HTMLElement, data: MapData, current: string): (view: MapView) => MapMarker[];
  listen(frame: HTMLElement, moves: MapMoves): void;
}

/** Distances are in pixels. A zoom keeps in place the point that is so far from the centre. */
interface MapMoves {
  pan(right: number, down: number): void;
  zoom(factor: number, right?: number, down?: number): void;
  reset(): void;
}

interface Data {
  map: MapData;
}

interface MapData {
  /** The most mentioned first. */
  places: MapPlace[];
  whole: MapExtent;
  tiles: MapTiles | null;
  locale: string;
  texts: Record<string, string>;
}

type MapPlace = Record<"x" | "y" | "mentions" | "radius", number> &
  Record<"name" | "label" | "href", string> & { within: number[] };
/** `written` has the names of the tiles, each between spaces. It is empty for a tile server, which has all. */
type MapTiles = { url: string; finestLevel: number; lastZoom: number; written: string };
type MapExtent = [x: number, y: number, width: number, height: number];
/** The centre, the world's width in pixels, and the frame's size in pixels. */
type MapView = Record<"x" | "y" | "scale" | "width" | "height", number>;
type MapBox = [left: number, top: number, right: number, bottom: number];
type MapMarker = {
  places: MapPlace[];
  x: number;
  y: number;
  radius: number;
  label: string;
  side: string;
  element?: SVGElement;
};

interface Elements extends Record<`.bf-map-${"frame" | "tiles" | "grid" | "scale" | "markers"}`, HTMLElement> {}
