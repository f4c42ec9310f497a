// Moves tiles between the chip and the loop's images. This folder keeps to what AssemblyScript and TypeScript have in
// common and is built as both, so that the TypeScript backend needs no WebAssembly.
export { listCells, storeSites, storeSpots, writeCells } from "./cells";
export { measureNets, writeNets } from "./nets";
export { writeBins, writeSites } from "./sites";
