import { Oddity, type Warn } from "../text/messages.js";
import { type NameTable, NOT_FOUND } from "../text/name-table.js";
import { Scanner, type Source } from "../text/scanner.js";
import { readHeader } from "./header.js";

/** Reads lines of `name weight`. Returns a weight for each of `netNames`; the weights of nodes are ignored. */
export function readWeights(source: Source, netNames: NameTable, nodeNames: NameTable, warn: Warn): Float64Array {
  const scanner = new Scanner(source, ":");
  const weights = new Float64Array(netNames.names.length).fill(1);
  const unknown = new Oddity(source.name);
  let weighsNodes = false;
  let weighsNets = false;
  readHeader(scanner, { numnodes: "cells", numnets: "nets" });
  for (; !scanner.atLineEnd; scanner.nextLine()) {
    scanner.widenToName();
    const net = netNames.find(scanner);
    const isNode = nodeNames.find(scanner) !== NOT_FOUND;
    const unknownName = net === NOT_FOUND && !isNode ? scanner.token() : "";
    scanner.advance();
    scanner.accept(":");
    const weight = scanner.takeNumber("a weight", 0);
    if (net === NOT_FOUND) {
      weighsNodes ||= isNode;
      // Published designs list pads that they lack, at weight 1, where ignoring them changes nothing.
      if (unknownName && weight !== 1) unknown.add(scanner.line, unknownName);
    } else {
      weighsNets ||= !isNode;
      weights[net] = weight;
    }
  }
  unknown.report(warn, (name) => `ignored the weight of ${name}, which is neither a net nor a node`);
  // Nets are often named after their drivers. If all other entries are for nodes, then so are those.
  return weighsNodes && !weighsNets ? weights.fill(1) : weights;
}
