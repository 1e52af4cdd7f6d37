// What papers.js takes from the viewer's other scripts.

type Item = { name: string; remark: string; size: string[]; weight: string; stop: number; maxLoad: number | null };
type Box = { item: Item; name: string };
type Bin = { name: string; isPallet: boolean; boxes: Box[]; copyNumbers: number[]; steps: { end: number }[][] };
type Plan = { items: Item[]; lengthUnit: string; weightUnit: string };

declare function element(tag: string, ...children: (Node | string)[]): HTMLElement;
declare function classed(className: string, made: HTMLElement): HTMLElement;
declare function swatch(rgb: number[]): HTMLElement;
