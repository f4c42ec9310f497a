export { readDef } from "./read-def.js";
export { readDefPlacement } from "./read-placement.js";

const DEF_STATEMENT = /(?:^|;)[ \t]*(?:DESIGN\s+\S+?\s*;|UNITS\s+DISTANCE\s|DIEAREA\s*\(|COMPONENTS\s+\d+\s*;)/im;
const LEF_STATEMENT =
  /^[ \t]*(?:(?:MACRO|SITE|LAYER)\s+[^\s=(]+\s+(?:#.*[\r\n]\s*)*(?:CLASS|FOREIGN|ORIGIN|SIZE|SYMMETRY|SITE|SOURCE|PIN|TYPE|PROPERTY|FIXEDMASK)\s|(?:UNITS\s+)?DATABASE\s+MICRONS\s|END\s+(?:LIBRARY|PROPERTYDEFINITIONS)\b|(?:VIARULE|NONDEFAULTRULE|MANUFACTURINGGRID)\s+[^\s=(]|VIA\s+\S+\s+(?:DEFAULT|LAYER)\s)/im;

export function looksLikeDef(text: string): boolean {
  return DEF_STATEMENT.test(text);
}

export function looksLikeLef(text: string): boolean {
  return LEF_STATEMENT.test(text);
}
