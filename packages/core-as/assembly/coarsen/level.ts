/** A netlist in the engine's form. The fixed pins belong to one more cell, numbered `cellCount`. */
export class Level {
  constructor(
    readonly cellCount: i32,
    readonly netCount: i32,
    /** The cells from this one on are macros, which join no cluster. */
    readonly firstMacro: i32,
    readonly firstPin: StaticArray<i32>,
    readonly pinCell: StaticArray<i32>,
    readonly pinX: StaticArray<f32>,
    readonly pinY: StaticArray<f32>,
    readonly weight: StaticArray<f32>,
    readonly area: StaticArray<f32>,
  ) {}
}
