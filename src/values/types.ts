export type SimpleTypeName =
  | "any"
  | "nothing"
  | "bool"
  | "int"
  | "float"
  | "number"
  | "string"
  | "glob"
  | "filesize"
  | "duration"
  | "datetime"
  | "binary"
  | "range"
  | "cell-path"
  | "closure"
  | "block"
  | "error";

export type Field = readonly [name: string, type: Type];

/** What the checker knows of an expression, and what `describe` says of a value. */
export type Type =
  | { readonly kind: SimpleTypeName }
  | { readonly kind: "list"; readonly item: Type }
  | { readonly kind: "record" | "table"; readonly fields: readonly Field[] }
  | { readonly kind: "oneof"; readonly options: readonly Type[] }
  | { readonly kind: "custom"; readonly name: string };

export const types = {
  any: { kind: "any" },
  nothing: { kind: "nothing" },
  bool: { kind: "bool" },
  int: { kind: "int" },
  float: { kind: "float" },
  number: { kind: "number" },
  string: { kind: "string" },
  glob: { kind: "glob" },
  filesize: { kind: "filesize" },
  duration: { kind: "duration" },
  datetime: { kind: "datetime" },
  binary: { kind: "binary" },
  range: { kind: "range" },
  "cell-path": { kind: "cell-path" },
  closure: { kind: "closure" },
  block: { kind: "block" },
  error: { kind: "error" },
  list: { kind: "list", item: { kind: "any" } },
  record: { kind: "record", fields: [] },
  table: { kind: "table", fields: [] },
} as const satisfies Record<string, Type>;

export function listOf(item: Type): Type {
  return item.kind === "record" ? { kind: "table", fields: item.fields } : { kind: "list", item };
}

/** The type of the items of a list or table; undefined for anything else. */
export function itemType(type: Type): Type | undefined {
  if (type.kind === "table") return { kind: "record", fields: type.fields };
  return type.kind === "list" ? type.item : undefined;
}

export function typeName(type: Type): string {
  switch (type.kind) {
    case "list":
      return `list<${typeName(type.item)}>`;
    case "record":
    case "table": {
      const fields = type.fields.map(([name, field]) => `${name}: ${typeName(field)}`);
      return fields.length === 0 ? type.kind : `${type.kind}<${fields.join(", ")}>`;
    }
    case "oneof":
      return `oneof<${type.options.map(typeName).join(", ")}>`;
    case "custom":
      return type.name;
    default:
      return type.kind;
  }
}

export function alternativesOf(type: Type): readonly Type[] {
  return type.kind === "oneof" ? type.options : [type];
}

/** Whether every value of `type` is also one of `wanted`. */
export function isSubtype(type: Type, wanted: Type): boolean {
  if (wanted.kind === "any" || type === wanted) return true;
  if (type.kind === "oneof") return type.options.every((option) => isSubtype(option, wanted));
  if (wanted.kind === "oneof") return wanted.options.some((option) => isSubtype(type, option));
  if (wanted.kind === "number") return isNumberType(type);
  const [item, wantedItem] = [itemType(type), itemType(wanted)];
  if (item && wantedItem) return isSubtype(item, wantedItem);
  if (type.kind === "record" && wanted.kind === "record") return hasFields(type.fields, wanted.fields, isSubtype);
  return isSameScalar(type, wanted);
}

/** Whether some value of `type` could be one of `wanted`. The checker rejects a program only when none could. */
export function mayFit(type: Type, wanted: Type): boolean {
  if (type.kind === "any" || wanted.kind === "any") return true;
  if (type.kind === "oneof") return type.options.some((option) => mayFit(option, wanted));
  if (wanted.kind === "oneof") return wanted.options.some((option) => mayFit(type, option));
  if (type.kind === "number" || wanted.kind === "number") return isNumberType(type) && isNumberType(wanted);
  const [item, wantedItem] = [itemType(type), itemType(wanted)];
  if (item && wantedItem) return mayFit(item, wantedItem);
  if (type.kind === "record" && wanted.kind === "record") {
    return type.fields.length === 0 || hasFields(type.fields, wanted.fields, mayFit);
  }
  if (wanted.kind === "cell-path" && (type.kind === "string" || type.kind === "int")) return true;
  return isSameScalar(type, wanted) || (type.kind === "string" && wanted.kind === "glob");
}

export function isNumberType(type: Type): boolean {
  return type.kind === "int" || type.kind === "float" || type.kind === "number";
}

function isSameScalar(left: Type, right: Type): boolean {
  return left.kind === right.kind && (left.kind !== "custom" || typeName(left) === typeName(right));
}

function hasFields(fields: readonly Field[], wanted: readonly Field[], fits: (type: Type, wanted: Type) => boolean) {
  return wanted.every(([name, wantedType], index) => {
    const field = fields[index]?.[0] === name ? fields[index] : fields.find(([known]) => known === name);
    return field !== undefined && fits(field[1], wantedType);
  });
}

/** The narrowest type that covers both. */
export function widen(left: Type, right: Type): Type {
  if (left === right) return left;
  const options = [...alternativesOf(left)];
  for (const added of alternativesOf(right)) {
    const absorbed = options.some((option, index) => {
      const merged = mergeAlike(option, added);
      if (merged) options[index] = merged;
      return merged !== undefined;
    });
    if (!absorbed) options.push(added);
  }
  if (options.some((option) => option.kind === "any")) return types.any;
  return options.length === 1 ? options[0] : { kind: "oneof", options };
}

function mergeAlike(left: Type, right: Type): Type | undefined {
  if (isNumberType(left) && isNumberType(right)) return left.kind === right.kind ? left : types.number;
  const [leftItem, rightItem] = [itemType(left), itemType(right)];
  if (leftItem && rightItem) return listOf(widen(leftItem, rightItem));
  if (left.kind === "record" && right.kind === "record") {
    const rightFields = new Map(right.fields);
    const shared = left.fields.filter(([name]) => rightFields.has(name));
    return { kind: "record", fields: shared.map(([name, type]) => [name, widen(type, rightFields.get(name) ?? type)]) };
  }
  return isSameScalar(left, right) ? left : undefined;
}
