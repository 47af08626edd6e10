import type { SourceFile, Span } from "../source/source-file.ts";
import type { PathMember } from "../values/cell-path.ts";
import type { Operator } from "../values/operators.ts";
import type { Type } from "../values/types.ts";
import type { Value } from "../values/value.ts";
import type { BuiltinCommand, Command, CustomCommand, ExternCommand, Flag, Parameter, Signature } from "./command.ts";
import type { Module, Scope } from "./scope.ts";

export interface Variable {
  /** Without the `$`. */
  readonly name: string;
  readonly span: Span;
  readonly kind: "let" | "mut" | "const" | "parameter";
  type: Type;
  /** The body whose local it is. A top-level variable has none, and lives in `value` so that it outlasts its entry. */
  readonly owner: FunctionBody | undefined;
  /** The content of a constant or a top-level variable; undefined until it is set. */
  value: Value | undefined;
  /** What `metadata` points at: the expression that it was set from. */
  origin?: Span;
  /** Its type was written, and not inferred, so its first value is checked when it is set. */
  isAnnotated?: boolean;
  /** `unlet` names it somewhere. */
  mayBeUnset?: boolean;
}

/** Code that compiles to one JavaScript function: a `def`, a closure, or a whole script or entry. */
export interface FunctionBody {
  readonly kind: "def" | "closure" | "script";
  /** Undefined where it can see no locals, as for a `def` at the top level. */
  readonly parent: FunctionBody | undefined;
  span: Span;
  signature: Signature;
  block: Block;
  /** Holds the call site of a `def`, where `metadata` in one of its closures asks for an argument's span. */
  callSite?: Variable;
  /** The variables that it names, wherever they are declared. */
  readonly reads: Set<Variable>;
  /** The closures that it makes and the custom commands that it calls. */
  readonly uses: Set<FunctionBody>;
}

export interface Block {
  readonly pipelines: readonly Pipeline[];
  readonly span: Span;
  readonly type: Type;
  /** It stands in braces, so its `$in` is its own input and not that of the code around it. */
  readonly isBraced?: boolean;
}

export interface Pipeline {
  readonly elements: readonly Element[];
}

export interface Element {
  readonly expression: Expression;
  readonly redirections: readonly Redirection[];
}

export interface Redirection {
  readonly source: "out" | "err" | "both";
  readonly span: Span;
  /** Undefined sends it down the pipe. */
  readonly file: Expression | undefined;
  readonly append: boolean;
}

export interface Spread {
  readonly kind: "spread";
  readonly span: Span;
  readonly operand: Expression;
}

export type Argument =
  | { readonly kind: "positional"; readonly parameter: Parameter; readonly value: Expression }
  | { readonly kind: "rest"; readonly value: Expression | Spread }
  | { readonly kind: "flag"; readonly flag: Flag; readonly span: Span; readonly value: Expression | undefined };

export type Pattern = { readonly span: Span } & (
  | { readonly kind: "anything" }
  | { readonly kind: "value"; readonly value: Value }
  | { readonly kind: "binding"; readonly variable: Variable }
  | { readonly kind: "either"; readonly options: readonly Pattern[] }
  | { readonly kind: "record"; readonly fields: readonly (readonly [string, Pattern])[] }
  | { readonly kind: "list"; readonly items: readonly Pattern[]; readonly rest: Pattern | undefined }
);

export interface MatchArm {
  readonly pattern: Pattern;
  readonly guard: Expression | undefined;
  readonly result: Block;
}

/** A `catch` or `finally`: written in place, or a closure from elsewhere. */
export type Handler =
  | { readonly kind: "block"; readonly parameter: Variable | undefined; readonly block: Block }
  | { readonly kind: "closure"; readonly closure: Expression };

export type OverlayAction =
  | { readonly kind: "use"; readonly name: string; readonly setup: Module | undefined; readonly isFresh: boolean }
  | { readonly kind: "hide"; readonly name: string; readonly keptEnv: readonly string[] };

type Node =
  | { readonly kind: "literal"; readonly value: Value }
  | { readonly kind: "variable"; readonly variable: Variable }
  | { readonly kind: "input" }
  | { readonly kind: "env" }
  | { readonly kind: "path"; readonly head: Expression; readonly members: readonly PathMember[] }
  | { readonly kind: "list"; readonly items: readonly (Expression | Spread)[] }
  | {
      readonly kind: "table";
      readonly columns: readonly Expression[];
      readonly rows: readonly (readonly Expression[])[];
    }
  | { readonly kind: "record"; readonly fields: readonly (RecordField | Spread)[] }
  | {
      readonly kind: "range";
      readonly start: Expression | undefined;
      readonly second: Expression | undefined;
      readonly end: Expression | undefined;
      readonly inclusive: boolean;
    }
  | { readonly kind: "interpolation"; readonly parts: readonly Expression[]; readonly makes: "string" | "glob" }
  /** A bare word under a path shape, whose `~` and `...` are expanded when it is used. */
  | { readonly kind: "bare-path"; readonly text: Expression }
  | {
      readonly kind: "binary";
      readonly operator: Operator;
      readonly operatorSpan: Span;
      readonly left: Expression;
      readonly right: Expression;
    }
  | { readonly kind: "not"; readonly operand: Expression }
  | { readonly kind: "subexpression"; readonly block: Block }
  | {
      readonly kind: "closure";
      readonly body: FunctionBody;
      /** In `where $test`, the variable, which is used in place of the condition if it holds a closure. */
      readonly unless?: Expression;
    }
  | {
      readonly kind: "call";
      readonly command: BuiltinCommand | CustomCommand;
      readonly head: Span;
      readonly args: readonly Argument[];
      readonly scope: Scope;
    }
  | {
      readonly kind: "help";
      readonly command: Command;
      readonly name: string;
      readonly scope: Scope;
    }
  | {
      readonly kind: "external";
      readonly head: Expression;
      readonly args: readonly (Expression | Spread)[];
      readonly declaration: ExternCommand | undefined;
      readonly scope: Scope;
    }
  /** `%$name`: a built-in chosen at run time. */
  | {
      readonly kind: "dynamic-call";
      readonly head: Expression;
      readonly args: readonly (Expression | Spread)[];
      readonly scope: Scope;
    }
  | {
      readonly kind: "with-env";
      readonly variables: readonly (readonly [string, Expression])[];
      readonly body: Expression;
    }
  /** `let` or `mut`. Without a value it binds its input and passes that on. */
  | { readonly kind: "declaration"; readonly variable: Variable; readonly value: Block | undefined }
  | {
      readonly kind: "assignment";
      readonly target: Variable | "env";
      readonly targetSpan: Span;
      readonly members: readonly PathMember[];
      /** The `+` of `+=`. */
      readonly operator: Operator | undefined;
      readonly operatorSpan: Span;
      readonly value: Block;
    }
  | { readonly kind: "unlet"; readonly variables: readonly Variable[] }
  | {
      readonly kind: "if";
      readonly condition: Expression;
      readonly whenTrue: Block;
      readonly whenFalse: Block | undefined;
    }
  | { readonly kind: "match"; readonly subject: Expression; readonly arms: readonly MatchArm[] }
  | { readonly kind: "for"; readonly variable: Variable; readonly source: Expression; readonly block: Block }
  /** `loop` is a `while` without a condition. */
  | { readonly kind: "while"; readonly condition: Expression | undefined; readonly block: Block }
  | {
      readonly kind: "try";
      readonly block: Block;
      readonly onError: Handler | undefined;
      readonly onExit: Handler | undefined;
    }
  | { readonly kind: "break" | "continue" }
  | { readonly kind: "return"; readonly value: Expression | undefined }
  /** `source`, `source-env` and a script's own `export-env`: code that runs in place. */
  | { readonly kind: "inline"; readonly block: Block; readonly file: SourceFile | undefined }
  /** `run`: a script as a stage of a pipeline. */
  | { readonly kind: "run"; readonly block: Block; readonly file: SourceFile }
  /** `use`: runs the module's `export-env`. */
  | { readonly kind: "import"; readonly module: Module }
  | { readonly kind: "overlay"; readonly action: OverlayAction }
  /** `def`, `alias`, `const` and the like, which have done their work once they are parsed. */
  | { readonly kind: "definition" }
  /** Stands in for text that could not be parsed. */
  | { readonly kind: "invalid" };

export interface RecordField {
  readonly kind: "field";
  readonly key: Expression;
  readonly value: Expression;
}

export type Expression = Node & { readonly span: Span; readonly type: Type };

export type ExpressionOf<Kind extends Expression["kind"]> = Extract<Expression, { kind: Kind }>;

/** The names that `color_config` gives the parts of source code, without their `shape_` prefix. */
export type MarkKind =
  | "binary"
  | "block"
  | "bool"
  | "closure"
  | "comment"
  | "datetime"
  | "directory"
  | "external"
  | "externalarg"
  | "filepath"
  | "flag"
  | "float"
  | "globpattern"
  | "int"
  | "internalcall"
  | "keyword"
  | "list"
  | "match_pattern"
  | "nothing"
  | "operator"
  | "pipe"
  | "range"
  | "raw_string"
  | "record"
  | "redirection"
  | "signature"
  | "string"
  | "string_interpolation"
  | "table"
  | "vardecl"
  | "variable";

/** What the parser took a stretch of text to be. Marks nest; the innermost one decides a character's colour. */
export interface Mark {
  readonly kind: MarkKind;
  readonly span: Span;
}
