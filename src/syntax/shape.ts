import { type SimpleTypeName, type Type, types } from "../values/types.ts";

/** How a parameter reads its argument's text. Every type is a shape; a few shapes differ only in parsing. */
export type Shape =
  | { readonly kind: Exclude<SimpleTypeName, "closure"> | "path" | "directory" | "external_arg" | "condition" }
  | { readonly kind: "closure"; readonly parameters?: readonly Shape[] }
  | { readonly kind: "list"; readonly item: Shape }
  | { readonly kind: "record" | "table"; readonly fields: readonly (readonly [string, Shape])[] }
  | { readonly kind: "oneof"; readonly options: readonly Shape[] }
  | { readonly kind: "custom"; readonly name: string };

export function typeOfShape(shape: Shape): Type {
  switch (shape.kind) {
    case "path":
    case "directory":
      return types.string;
    case "external_arg":
      return types.any;
    case "condition":
    case "closure":
      return types.closure;
    case "list":
      return { kind: "list", item: typeOfShape(shape.item) };
    case "record":
    case "table":
      return { kind: shape.kind, fields: shape.fields.map(([name, field]) => [name, typeOfShape(field)]) };
    case "oneof":
      return { kind: "oneof", options: shape.options.map(typeOfShape) };
    case "custom":
      return shape;
    default:
      return types[shape.kind];
  }
}

export function shapeName(shape: Shape): string {
  switch (shape.kind) {
    case "closure":
      return `closure(${(shape.parameters ?? []).map(shapeName).join(", ")})`;
    case "list":
      return `list<${shapeName(shape.item)}>`;
    case "record":
    case "table": {
      const fields = shape.fields.map(([name, field]) => `${name}: ${shapeName(field)}`);
      return fields.length === 0 ? shape.kind : `${shape.kind}<${fields.join(", ")}>`;
    }
    case "oneof":
      return `oneof<${shape.options.map(shapeName).join(", ")}>`;
    case "custom":
      return shape.name;
    case "external_arg":
      return "external-argument";
    default:
      return shape.kind;
  }
}

export function hasShape(shape: Shape, kind: Shape["kind"]): boolean {
  return shape.kind === kind || (shape.kind === "oneof" && shape.options.some((option) => hasShape(option, kind)));
}
