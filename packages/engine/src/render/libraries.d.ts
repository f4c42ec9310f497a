// The parts that we use of libraries that ship no types.

declare module "gifenc" {
  export type Palette = number[][];
  export function quantize(rgba: Uint8Array, maxColours: number): Palette;
  export function nearestColorIndex(palette: Palette, rgb: ArrayLike<number>): number;
  export function GIFEncoder(): {
    writeFrame(
      pixels: Uint8Array,
      width: number,
      height: number,
      options: { palette?: Palette; delay: number; transparent: boolean; transparentIndex: number; dispose: number },
    ): void;
    finish(): void;
    bytes(): Uint8Array<ArrayBuffer>;
  };
}

declare module "pdfkit" {
  export class PDFDocument {
    constructor(options: object);
    font(name: string, size: number): this;
    y: number;
    text(text: string, x: number, y: number, options?: object): this;
    heightOfString(text: string, options: object): number;
    widthOfString(text: string): number;
    addPage(options: object): this;
    lineWidth(width: number): this;
    moveTo(x: number, y: number): this;
    lineTo(x: number, y: number): this;
    stroke(colour: string): this;
    end(): void;
  }
  export function registerStdFonts(...fonts: object[]): void;
}

declare module "pdfkit/output" {
  export function toBytes(document: object): Promise<Uint8Array<ArrayBuffer>>;
}

declare module "pdfkit/standard-fonts/*" {
  const font: object;
  export default font;
}
