// Generated from schemas/ir.schema.json by `npm run generate`.

/**
 * A named type other than a class.
 */
export type TypeDeclaration = EnumDeclaration | RecordDeclaration | AliasDeclaration;
/**
 * A statement. Each list of statements is a scope.
 */
export type Statement =
  | VariableStatement
  | ExpressionStatement
  | BlockStatement
  | IfStatement
  | CasesStatement
  | WhileStatement
  | ForeachStatement
  | JumpStatement
  | ReturnStatement
  | TellStatement
  | CancelStatement
  | RaiseStatement
  | CommentStatement
  | MarkStatement;
/**
 * An expression. Operands and arguments are evaluated from left to right.
 */
export type Expression =
  | IntegerLiteral
  | RealLiteral
  | BoolLiteral
  | TextLiteral
  | TimespanLiteral
  | NullLiteral
  | Template
  | SequenceLiteral
  | MapLiteral
  | Name
  | Self
  | EnumValue
  | MessageValue
  | Member
  | Index
  | Call
  | Construct
  | Previous
  | InState
  | Unary
  | Binary
  | Conditional
  | CasesExpression
  | Cast
  | Assign
  | Increment;
/**
 * A name in M: a letter of any script or an underscore, then letters, marks, digits and underscores.
 */
export type Identifier = string;
/**
 * A type. After checking, `named` and `any` are gone and aliases are resolved.
 */
export type Type =
  | PrimitiveType
  | IntegerType
  | EnumType
  | RecordType
  | TupleType
  | SequenceType
  | MapType
  | ReferenceType
  | NamedType
  | GenericType
  | AnyType;
/**
 * A decimal number, `Infinity`, `-Infinity` or `NaN`.
 */
export type RealText = string;
/**
 * A state or pseudostate.
 */
export type Vertex = State | Pseudostate;
/**
 * What fires a transition.
 */
export type Trigger = EventTrigger | AnyTrigger | TimeTrigger | ChangeTrigger | EventlessTrigger;

/**
 * A model in the intermediate representation of M. Adapters write it undecorated; the checker resolves names, types every expression and makes coercions explicit.
 */
export interface Model {
  /**
   * Tells IR from other JSON.
   */
  format: 'mhub-ir';
  /**
   * Format version, `major.minor`.
   */
  version: string;
  /**
   * What the model is called, for the names of generated files and packages.
   */
  name: string;
  /**
   * Header annotations.
   */
  annotations?: Annotation[];
  /**
   * Imports from libraries.
   */
  uses?: Use[];
  /**
   * Its constants.
   */
  constants: Constant[];
  /**
   * Its enumerations, records and aliases.
   */
  types: TypeDeclaration[];
  /**
   * Its functions.
   */
  functions: FunctionDeclaration[];
  /**
   * Its classes.
   */
  classes: ClassDeclaration[];
  /**
   * Creates the first actors. Absent in a library.
   */
  main?: Statement[];
  /**
   * Properties to verify.
   */
  requirements?: Requirement[];
  /**
   * Set by the checker: `SIM_TIME_UNIT` in nanoseconds.
   */
  timeUnit?: string;
  /**
   * Set by the checker: the keys of `with` clauses that `message` can read, each with its one type, apart from `sender`.
   */
  messageKeys?: Parameter[];
  /**
   * Documentation, for generators to write as a comment.
   */
  doc?: string;
}
/**
 * `@name[properties]{= body =}`: kept, and without effect on behaviour.
 */
export interface Annotation {
  /**
   * The word after the at sign.
   */
  name: Identifier;
  /**
   * Free text.
   */
  body?: string;
  /**
   * Bracketed properties that have no member of their own.
   */
  properties?: Property[];
  /**
   * Where the source has it.
   */
  at?: Position;
}
/**
 * A bracketed property, such as `discretize:1000`, `min:0` or `max:9`.
 */
export interface Property {
  /**
   * Its key.
   */
  name: Identifier;
  /**
   * Its value.
   */
  value?: Expression;
  /**
   * Where the source has it.
   */
  at?: Position;
}
/**
 * `use library.name;` or `use library.*;`. The checker resolves it and leaves it out.
 */
export interface Use {
  /**
   * The library.
   */
  library: Identifier;
  /**
   * What is used. Absent: all of it.
   */
  name?: Identifier;
  /**
   * Where the source has it.
   */
  at?: Position;
}
/**
 * A constant of the model. After checking, each comes after those that it uses.
 */
export interface Constant {
  /**
   * Its identifier.
   */
  name: Identifier;
  /**
   * Its type.
   */
  type: Type;
  /**
   * Its value.
   */
  value: Expression;
  /**
   * The library that declares it. The checker resolves this and leaves it out.
   */
  library?: Identifier;
  /**
   * The name that the source gave it, where that differs from the identifier. Users see and type this one.
   */
  sourceName?: string;
  /**
   * Documentation, for generators to write as a comment.
   */
  doc?: string;
  /**
   * Annotations written before it.
   */
  annotations?: Annotation[];
  /**
   * Bracketed properties that have no member of their own.
   */
  properties?: Property[];
  /**
   * Where the source has it.
   */
  at?: Position;
}
/**
 * An enumeration.
 */
export interface EnumDeclaration {
  /**
   * Tells the node from its siblings.
   */
  kind: 'enum';
  /**
   * Its identifier.
   */
  name: Identifier;
  /**
   * The first is the zero value.
   */
  members: EnumMember[];
  /**
   * The library that declares it. The checker resolves this and leaves it out.
   */
  library?: Identifier;
  /**
   * The name that the source gave it, where that differs from the identifier. Users see and type this one.
   */
  sourceName?: string;
  /**
   * Documentation, for generators to write as a comment.
   */
  doc?: string;
  /**
   * Annotations written before it.
   */
  annotations?: Annotation[];
  /**
   * Bracketed properties that have no member of their own.
   */
  properties?: Property[];
  /**
   * Where the source has it.
   */
  at?: Position;
}
/**
 * A member of an enumeration.
 */
export interface EnumMember {
  /**
   * Its identifier.
   */
  name: Identifier;
  /**
   * Its code. The checker fills it in: one more than the one before, from 0.
   */
  value?: string;
  /**
   * True if a region variable with this value shows no active state.
   */
  hidden?: boolean;
  /**
   * The name that the source gave it, where that differs from the identifier. Users see and type this one.
   */
  sourceName?: string;
  /**
   * Bracketed properties that have no member of their own.
   */
  properties?: Property[];
  /**
   * Where the source has it.
   */
  at?: Position;
}
/**
 * A record.
 */
export interface RecordDeclaration {
  /**
   * Tells the node from its siblings.
   */
  kind: 'record';
  /**
   * Its identifier.
   */
  name: Identifier;
  /**
   * Its fields.
   */
  fields: Field[];
  /**
   * The library that declares it. The checker resolves this and leaves it out.
   */
  library?: Identifier;
  /**
   * The name that the source gave it, where that differs from the identifier. Users see and type this one.
   */
  sourceName?: string;
  /**
   * Documentation, for generators to write as a comment.
   */
  doc?: string;
  /**
   * Annotations written before it.
   */
  annotations?: Annotation[];
  /**
   * Bracketed properties that have no member of their own.
   */
  properties?: Property[];
  /**
   * Where the source has it.
   */
  at?: Position;
}
/**
 * A variable or constant of a class, or a field of a record.
 */
export interface Field {
  /**
   * Its identifier.
   */
  name: Identifier;
  /**
   * Its type.
   */
  type: Type;
  /**
   * Initial value. Absent: the type's zero value.
   */
  value?: Expression;
  /**
   * `state` shows in traces. `input` is a state variable that stimuli set. `region` is an enum variable whose value is an active state, unless that member is hidden. Absent: a plain variable, which no trace shows.
   */
  role?: 'constant' | 'state' | 'input' | 'region';
  /**
   * In lowered IR: the ancestor that it was copied from.
   */
  inheritedFrom?: Identifier;
  /**
   * The name that the source gave it, where that differs from the identifier. Users see and type this one.
   */
  sourceName?: string;
  /**
   * Documentation, for generators to write as a comment.
   */
  doc?: string;
  /**
   * Annotations written before it.
   */
  annotations?: Annotation[];
  /**
   * Bracketed properties that have no member of their own.
   */
  properties?: Property[];
  /**
   * Where the source has it.
   */
  at?: Position;
}
/**
 * Another name for a type.
 */
export interface AliasDeclaration {
  /**
   * Tells the node from its siblings.
   */
  kind: 'alias';
  /**
   * Its identifier.
   */
  name: Identifier;
  /**
   * What it stands for.
   */
  type: Type;
  /**
   * The library that declares it. The checker resolves this and leaves it out.
   */
  library?: Identifier;
  /**
   * The name that the source gave it, where that differs from the identifier. Users see and type this one.
   */
  sourceName?: string;
  /**
   * Documentation, for generators to write as a comment.
   */
  doc?: string;
  /**
   * Annotations written before it.
   */
  annotations?: Annotation[];
  /**
   * Bracketed properties that have no member of their own.
   */
  properties?: Property[];
  /**
   * Where the source has it.
   */
  at?: Position;
}
/**
 * A function. One without a body is external: a hook, whose calls the trace records.
 */
export interface FunctionDeclaration {
  /**
   * Its identifier.
   */
  name: Identifier;
  /**
   * Passed by value.
   */
  parameters: Parameter[];
  /**
   * Type of the result, or void.
   */
  result: Type;
  /**
   * Its statements.
   */
  body?: Statement[];
  /**
   * For a hook of a class: the input whose value it returns while nobody implements it.
   */
  resultInput?: Identifier;
  /**
   * In lowered IR: the ancestor that it was copied from.
   */
  inheritedFrom?: Identifier;
  /**
   * The library that declares it. The checker resolves this and leaves it out.
   */
  library?: Identifier;
  /**
   * The name that the source gave it, where that differs from the identifier. Users see and type this one.
   */
  sourceName?: string;
  /**
   * Documentation, for generators to write as a comment.
   */
  doc?: string;
  /**
   * Annotations written before it.
   */
  annotations?: Annotation[];
  /**
   * Bracketed properties that have no member of their own.
   */
  properties?: Property[];
  /**
   * Where the source has it.
   */
  at?: Position;
}
/**
 * A parameter of a function, handler or event.
 */
export interface Parameter {
  /**
   * Its identifier.
   */
  name: Identifier;
  /**
   * Its type.
   */
  type: Type;
  /**
   * The name that the source gave it, where that differs from the identifier. Users see and type this one.
   */
  sourceName?: string;
  /**
   * Bracketed properties that have no member of their own.
   */
  properties?: Property[];
  /**
   * Where the source has it.
   */
  at?: Position;
}
/**
 * Declares a local variable or constant.
 */
export interface VariableStatement {
  /**
   * Tells the node from its siblings.
   */
  kind: 'variable';
  /**
   * Its identifier.
   */
  name: Identifier;
  /**
   * Its type.
   */
  type: Type;
  /**
   * Initial value. Absent: the type's zero value.
   */
  value?: Expression;
  /**
   * True for `const`.
   */
  constant?: boolean;
  /**
   * The name that the source gave it, where that differs from the identifier. Users see and type this one.
   */
  sourceName?: string;
  /**
   * Annotations written before it.
   */
  annotations?: Annotation[];
  /**
   * Bracketed properties that have no member of their own.
   */
  properties?: Property[];
  /**
   * Where the source has it.
   */
  at?: Position;
}
/**
 * Evaluates an expression for its effect.
 */
export interface ExpressionStatement {
  /**
   * Tells the node from its siblings.
   */
  kind: 'expression';
  /**
   * The expression.
   */
  expression: Expression;
  /**
   * Where the source has it.
   */
  at?: Position;
}
/**
 * A nested scope.
 */
export interface BlockStatement {
  /**
   * Tells the node from its siblings.
   */
  kind: 'block';
  /**
   * Its statements.
   */
  body: Statement[];
  /**
   * Where the source has it.
   */
  at?: Position;
}
/**
 * A two-way branch.
 */
export interface IfStatement {
  /**
   * Tells the node from its siblings.
   */
  kind: 'if';
  /**
   * Picks the branch.
   */
  condition: Expression;
  /**
   * Runs if true.
   */
  then: Statement[];
  /**
   * Runs if false.
   */
  else?: Statement[];
  /**
   * Where the source has it.
   */
  at?: Position;
}
/**
 * Runs the first alternative that matches, if any.
 */
export interface CasesStatement {
  /**
   * Tells the node from its siblings.
   */
  kind: 'cases';
  /**
   * What is compared.
   */
  subject: Expression;
  /**
   * The alternatives.
   */
  cases: StatementCase[];
  /**
   * Runs if none matches.
   */
  otherwise?: Statement[];
  /**
   * Where the source has it.
   */
  at?: Position;
}
/**
 * One alternative of a `cases` statement.
 */
export interface StatementCase {
  /**
   * Taken if the subject equals one of these.
   */
  matches: Expression[];
  /**
   * What runs. It does not fall through.
   */
  body: Statement[];
  /**
   * Where the source has it.
   */
  at?: Position;
}
/**
 * A whole number. After checking its type is an integer type.
 */
export interface IntegerLiteral {
  /**
   * Tells the node from its siblings.
   */
  kind: 'integer';
  /**
   * Decimal digits, as text so that 64 bits stay exact.
   */
  value: string;
  /**
   * Its type. The checker sets it on every expression.
   */
  type?: Type;
  /**
   * Where the source has it.
   */
  at?: Position;
}
/**
 * A float or a double.
 */
export interface RealLiteral {
  /**
   * Tells the node from its siblings.
   */
  kind: 'real';
  /**
   * Its decimal form.
   */
  value: RealText;
  /**
   * Its type. The checker sets it on every expression.
   */
  type?: Type;
  /**
   * Where the source has it.
   */
  at?: Position;
}
/**
 * True or false.
 */
export interface BoolLiteral {
  /**
   * Tells the node from its siblings.
   */
  kind: 'bool';
  /**
   * The value.
   */
  value: boolean;
  /**
   * Its type. The checker sets it on every expression.
   */
  type?: Type;
  /**
   * Where the source has it.
   */
  at?: Position;
}
/**
 * A string, or one character.
 */
export interface TextLiteral {
  /**
   * Tells the node from its siblings.
   */
  kind: 'string' | 'char';
  /**
   * The text.
   */
  value: string;
  /**
   * Its type. The checker sets it on every expression.
   */
  type?: Type;
  /**
   * Where the source has it.
   */
  at?: Position;
}
/**
 * A length of time.
 */
export interface TimespanLiteral {
  /**
   * Tells the node from its siblings.
   */
  kind: 'timespan';
  /**
   * Nanoseconds.
   */
  value: string;
  /**
   * Its type. The checker sets it on every expression.
   */
  type?: Type;
  /**
   * Where the source has it.
   */
  at?: Position;
}
/**
 * The reference to nothing.
 */
export interface NullLiteral {
  /**
   * Tells the node from its siblings.
   */
  kind: 'null';
  /**
   * Its type. The checker sets it on every expression.
   */
  type?: Type;
  /**
   * Where the source has it.
   */
  at?: Position;
}
/**
 * An interpolated string: the parts, each as `toString` gives it, joined.
 */
export interface Template {
  /**
   * Tells the node from its siblings.
   */
  kind: 'template';
  /**
   * Literals and expressions, in order.
   */
  parts: Expression[];
  /**
   * Its type. The checker sets it on every expression.
   */
  type?: Type;
  /**
   * Where the source has it.
   */
  at?: Position;
}
/**
 * A collection or tuple made of its elements.
 */
export interface SequenceLiteral {
  /**
   * Tells the node from its siblings.
   */
  kind: 'array' | 'list' | 'set' | 'tuple';
  /**
   * The elements.
   */
  elements: Expression[];
  /**
   * Its type. The checker sets it on every expression.
   */
  type?: Type;
  /**
   * Where the source has it.
   */
  at?: Position;
}
/**
 * A map made of its entries.
 */
export interface MapLiteral {
  /**
   * Tells the node from its siblings.
   */
  kind: 'map';
  /**
   * The entries.
   */
  entries: MapEntry[];
  /**
   * Its type. The checker sets it on every expression.
   */
  type?: Type;
  /**
   * Where the source has it.
   */
  at?: Position;
}
/**
 * One entry of a map literal.
 */
export interface MapEntry {
  /**
   * The key.
   */
  key: Expression;
  /**
   * The value.
   */
  value: Expression;
}
/**
 * A variable, parameter or constant. The checker turns `self.x` into this too.
 */
export interface Name {
  /**
   * Tells the node from its siblings.
   */
  kind: 'name';
  /**
   * Its identifier.
   */
  name: Identifier;
  /**
   * Set by the checker: a parameter or a variable of a block or of `main`; a variable or constant of the enclosing class; a constant of the model. It decides where a local hides a field.
   */
  scope?: 'local' | 'field' | 'constant';
  /**
   * Its type. The checker sets it on every expression.
   */
  type?: Type;
  /**
   * Where the source has it.
   */
  at?: Position;
}
/**
 * The instance whose code is running.
 */
export interface Self {
  /**
   * Tells the node from its siblings.
   */
  kind: 'self';
  /**
   * Its type. The checker sets it on every expression.
   */
  type?: Type;
  /**
   * Where the source has it.
   */
  at?: Position;
}
/**
 * A member of an enumeration.
 */
export interface EnumValue {
  /**
   * Tells the node from its siblings.
   */
  kind: 'enumValue';
  /**
   * The enumeration.
   */
  enum: Identifier;
  /**
   * The member.
   */
  member: Identifier;
  /**
   * Its type. The checker sets it on every expression.
   */
  type?: Type;
  /**
   * Where the source has it.
   */
  at?: Position;
}
/**
 * `message.sender`, or a key of the `with` clause of the message being handled; the type's zero value if it has none.
 */
export interface MessageValue {
  /**
   * Tells the node from its siblings.
   */
  kind: 'message';
  /**
   * `sender`, or one of the model's `messageKeys`.
   */
  key: Identifier;
  /**
   * Its type. The checker sets it on every expression.
   */
  type?: Type;
  /**
   * Where the source has it.
   */
  at?: Position;
}
/**
 * A field of a record or an object; in `main` and in requirements also of an actor. Before checking, any `a.b`.
 */
export interface Member {
  /**
   * Tells the node from its siblings.
   */
  kind: 'member';
  /**
   * What holds the field.
   */
  target: Expression;
  /**
   * The field.
   */
  name: Identifier;
  /**
   * Its type. The checker sets it on every expression.
   */
  type?: Type;
  /**
   * Where the source has it.
   */
  at?: Position;
}
/**
 * An element of an array, list, set or string by position, of a tuple by a literal position, or a map's value by key.
 */
export interface Index {
  /**
   * Tells the node from its siblings.
   */
  kind: 'index';
  /**
   * The collection.
   */
  target: Expression;
  /**
   * Position from 0, or key.
   */
  index: Expression;
  /**
   * Its type. The checker sets it on every expression.
   */
  type?: Type;
  /**
   * Where the source has it.
   */
  at?: Position;
}
/**
 * A call. Before checking also a construction, a `prev`, and `a.f(x)` for `f(a, x)`. After it, arguments are positional and coerced.
 */
export interface Call {
  /**
   * Tells the node from its siblings.
   */
  kind: 'call';
  /**
   * The function.
   */
  name: Identifier;
  /**
   * After checking, only the object whose method is called; its run-time class picks the method.
   */
  receiver?: Expression;
  /**
   * The arguments.
   */
  arguments: Argument[];
  /**
   * Set by the checker: where the function is declared. `class` is the enclosing class, `object` that of the receiver.
   */
  scope?: 'prelude' | 'model' | 'class' | 'object';
  /**
   * Its type. The checker sets it on every expression.
   */
  type?: Type;
  /**
   * Where the source has it.
   */
  at?: Position;
}
/**
 * An argument of a call or a construction.
 */
export interface Argument {
  /**
   * The parameter or field that it is for.
   */
  name?: Identifier;
  /**
   * Its value.
   */
  value: Expression;
  /**
   * Where the source has it.
   */
  at?: Position;
}
/**
 * A new record, object or actor. Arguments are evaluated first; then the other fields take their initial values in declaration order.
 */
export interface Construct {
  /**
   * Tells the node from its siblings.
   */
  kind: 'construct';
  /**
   * The record or class.
   */
  name: Identifier;
  /**
   * Values of fields; all named after checking.
   */
  arguments: Argument[];
  /**
   * Set by the checker: the source name of the `main` variable that this actor initialises. Without it the actor is called `Class#n`.
   */
  actorName?: string;
  /**
   * Its type. The checker sets it on every expression.
   */
  type?: Type;
  /**
   * Where the source has it.
   */
  at?: Position;
}
/**
 * The value that a state variable of this actor had when the reaction began.
 */
export interface Previous {
  /**
   * Tells the node from its siblings.
   */
  kind: 'prev';
  /**
   * The variable.
   */
  name: Identifier;
  /**
   * Its type. The checker sets it on every expression.
   */
  type?: Type;
  /**
   * Where the source has it.
   */
  at?: Position;
}
/**
 * Whether a state is active. In a class with a chart, `state` is the identifier of a vertex. In a requirement it is a source name.
 */
export interface InState {
  /**
   * Tells the node from its siblings.
   */
  kind: 'inState';
  /**
   * The state.
   */
  state: string;
  /**
   * In a requirement: whose state. Absent: any actor.
   */
  actor?: Expression;
  /**
   * Its type. The checker sets it on every expression.
   */
  type?: Type;
  /**
   * Where the source has it.
   */
  at?: Position;
}
/**
 * A prefix operator.
 */
export interface Unary {
  /**
   * Tells the node from its siblings.
   */
  kind: 'unary';
  /**
   * The operator.
   */
  operator: '-' | '!' | '~';
  /**
   * Its operand.
   */
  operand: Expression;
  /**
   * Its type. The checker sets it on every expression.
   */
  type?: Type;
  /**
   * Where the source has it.
   */
  at?: Position;
}
/**
 * An infix operator. After checking both operands have one type, except for shifts and for a timespan multiplied or divided by an int64 or a double. `+` also joins strings.
 */
export interface Binary {
  /**
   * Tells the node from its siblings.
   */
  kind: 'binary';
  /**
   * The operator.
   */
  operator:
    | '+'
    | '-'
    | '*'
    | '/'
    | '%'
    | '&'
    | '|'
    | '^'
    | '<<'
    | '>>'
    | '=='
    | '!='
    | '<'
    | '<='
    | '>'
    | '>='
    | '&&'
    | '||';
  /**
   * Left operand.
   */
  left: Expression;
  /**
   * Right operand.
   */
  right: Expression;
  /**
   * Its type. The checker sets it on every expression.
   */
  type?: Type;
  /**
   * Where the source has it.
   */
  at?: Position;
}
/**
 * `condition ? then : else`.
 */
export interface Conditional {
  /**
   * Tells the node from its siblings.
   */
  kind: 'conditional';
  /**
   * Picks the branch.
   */
  condition: Expression;
  /**
   * Value if true.
   */
  then: Expression;
  /**
   * Value if false.
   */
  else: Expression;
  /**
   * Its type. The checker sets it on every expression.
   */
  type?: Type;
  /**
   * Where the source has it.
   */
  at?: Position;
}
/**
 * The value of the first alternative that matches. No match and no `otherwise` is a run-time error.
 */
export interface CasesExpression {
  /**
   * Tells the node from its siblings.
   */
  kind: 'cases';
  /**
   * What is compared.
   */
  subject: Expression;
  /**
   * The alternatives.
   */
  cases: ExpressionCase[];
  /**
   * Value if none matches.
   */
  otherwise?: Expression;
  /**
   * Its type. The checker sets it on every expression.
   */
  type?: Type;
  /**
   * Where the source has it.
   */
  at?: Position;
}
/**
 * One alternative of a `cases` expression.
 */
export interface ExpressionCase {
  /**
   * Taken if the subject equals one of these.
   */
  matches: Expression[];
  /**
   * The result.
   */
  value: Expression;
  /**
   * Where the source has it.
   */
  at?: Position;
}
/**
 * A conversion.
 */
export interface Cast {
  /**
   * Tells the node from its siblings.
   */
  kind: 'cast';
  /**
   * What is converted.
   */
  operand: Expression;
  /**
   * The type that it gets.
   */
  to: Type;
  /**
   * True for a coercion that the checker inserted.
   */
  implicit?: boolean;
  /**
   * Its type. The checker sets it on every expression.
   */
  type?: Type;
  /**
   * Where the source has it.
   */
  at?: Position;
}
/**
 * An assignment, whose value is the one stored. The target's indexes are evaluated first, then its old value if there is an operator, then the value.
 */
export interface Assign {
  /**
   * Tells the node from its siblings.
   */
  kind: 'assign';
  /**
   * A name, member or index.
   */
  target: Expression;
  /**
   * For `+=` and its like.
   */
  operator?: '+' | '-' | '*' | '/' | '%' | '&' | '|' | '^' | '<<' | '>>';
  /**
   * The right side.
   */
  value: Expression;
  /**
   * Its type. The checker sets it on every expression.
   */
  type?: Type;
  /**
   * Where the source has it.
   */
  at?: Position;
}
/**
 * `++` or `--`.
 */
export interface Increment {
  /**
   * Tells the node from its siblings.
   */
  kind: 'increment';
  /**
   * A name, member or index.
   */
  target: Expression;
  /**
   * The operator.
   */
  operator: '++' | '--';
  /**
   * True if the value is the new one.
   */
  prefix?: boolean;
  /**
   * Its type. The checker sets it on every expression.
   */
  type?: Type;
  /**
   * Where the source has it.
   */
  at?: Position;
}
/**
 * A loop that tests before, or after, each pass.
 */
export interface WhileStatement {
  /**
   * Tells the node from its siblings.
   */
  kind: 'while' | 'doWhile';
  /**
   * The loop goes on while this holds.
   */
  condition: Expression;
  /**
   * One pass.
   */
  body: Statement[];
  /**
   * Where the source has it.
   */
  at?: Position;
}
/**
 * A loop over a copy of a collection. The keys of an array, list or set are its positions.
 */
export interface ForeachStatement {
  /**
   * Tells the node from its siblings.
   */
  kind: 'foreach';
  /**
   * What the variables take.
   */
  over: 'keys' | 'values' | 'pairs';
  /**
   * Two for pairs, else one.
   */
  variables: LoopVariable[];
  /**
   * The collection.
   */
  collection: Expression;
  /**
   * One pass.
   */
  body: Statement[];
  /**
   * Where the source has it.
   */
  at?: Position;
}
/**
 * A variable of a `foreach`.
 */
export interface LoopVariable {
  /**
   * Its identifier.
   */
  name: Identifier;
  /**
   * Its type.
   */
  type: Type;
  /**
   * Where the source has it.
   */
  at?: Position;
}
/**
 * Leaves the innermost loop, or its present pass, also from inside `cases`.
 */
export interface JumpStatement {
  /**
   * Tells the node from its siblings.
   */
  kind: 'break' | 'continue';
  /**
   * Where the source has it.
   */
  at?: Position;
}
/**
 * Ends a function or a handler; in a chart, the action that holds it.
 */
export interface ReturnStatement {
  /**
   * Tells the node from its siblings.
   */
  kind: 'return';
  /**
   * The result.
   */
  value?: Expression;
  /**
   * Where the source has it.
   */
  at?: Position;
}
/**
 * Sends a message. It reaches the receiver's handler with this identifier whose parameter types are the types of the arguments. Evaluation order: receiver, arguments, after, deadline, sender, extras.
 */
export interface TellStatement {
  /**
   * Tells the node from its siblings.
   */
  kind: 'tell';
  /**
   * An actor or connection.
   */
  receiver: Expression;
  /**
   * The handler.
   */
  event: Identifier;
  /**
   * Set by the checker where `event` names a string variable: that variable, whose value names the handler.
   */
  dynamic?: Expression;
  /**
   * The payload.
   */
  arguments: Expression[];
  /**
   * Delay.
   */
  after?: Expression;
  /**
   * Longest admitted delay.
   */
  deadline?: Expression;
  /**
   * Replaces `message.sender`.
   */
  sender?: Expression;
  /**
   * Other keys of the `with` clause.
   */
  extras?: Argument[];
  /**
   * Where the source has it.
   */
  at?: Position;
}
/**
 * Removes waiting messages from the actor's own queue.
 */
export interface CancelStatement {
  /**
   * Tells the node from its siblings.
   */
  kind: 'cancel';
  /**
   * Their handlers. Absent: all.
   */
  events?: Identifier[];
  /**
   * Where the source has it.
   */
  at?: Position;
}
/**
 * In a class with a chart: queues an event of the chart ahead of all messages. Lowering removes it.
 */
export interface RaiseStatement {
  /**
   * Tells the node from its siblings.
   */
  kind: 'raise';
  /**
   * The event.
   */
  event: Identifier;
  /**
   * The payload.
   */
  arguments: Expression[];
  /**
   * Where the source has it.
   */
  at?: Position;
}
/**
 * A remark for the reader of generated code.
 */
export interface CommentStatement {
  /**
   * Tells the node from its siblings.
   */
  kind: 'comment';
  /**
   * The remark.
   */
  text: string;
  /**
   * Where the source has it.
   */
  at?: Position;
}
/**
 * No effect. Lowering leaves it so that coverage and verification can speak of the chart.
 */
export interface MarkStatement {
  /**
   * Tells the node from its siblings.
   */
  kind: 'mark';
  /**
   * Index into the class's `marks`.
   */
  mark: number;
  /**
   * Where the source has it.
   */
  at?: Position;
}
/**
 * A class. In lowered IR it has no chart, and holds copies of all that it inherits.
 */
export interface ClassDeclaration {
  /**
   * What its instances are.
   */
  kind: 'actor' | 'connection' | 'object';
  /**
   * Its identifier.
   */
  name: Identifier;
  /**
   * Its parents.
   */
  extends?: Identifier[];
  /**
   * Variables and constants.
   */
  fields: Field[];
  /**
   * Methods and hooks.
   */
  functions: FunctionDeclaration[];
  /**
   * Its `do` blocks. Beside a chart, none is named as one of its events, and `initialize` runs before the chart starts.
   */
  handlers: Handler[];
  /**
   * Its state machine.
   */
  chart?: Chart;
  /**
   * Left by lowering a chart.
   */
  marks?: Mark[];
  /**
   * The library that declares it. The checker resolves this and leaves it out.
   */
  library?: Identifier;
  /**
   * The name that the source gave it, where that differs from the identifier. Users see and type this one.
   */
  sourceName?: string;
  /**
   * Documentation, for generators to write as a comment.
   */
  doc?: string;
  /**
   * Annotations written before it.
   */
  annotations?: Annotation[];
  /**
   * Bracketed properties that have no member of their own.
   */
  properties?: Property[];
  /**
   * Where the source has it.
   */
  at?: Position;
}
/**
 * A `do` block.
 */
export interface Handler {
  /**
   * The event that it handles.
   */
  name: Identifier;
  /**
   * The payload.
   */
  parameters: Parameter[];
  /**
   * Period of a periodic handler.
   */
  every?: Expression;
  /**
   * Condition of a conditional handler.
   */
  on?: Expression;
  /**
   * True if it takes the messages of this name that missed their deadline.
   */
  miss?: boolean;
  /**
   * `open`: the environment of `verify` and `equiv` sends it even if the model does too. `private`: no stimulus can send it. `internal`: private, and bookkeeping that traces leave out when it changes nothing. Absent: stimuli can send it, and the environment does if nothing in the model does.
   */
  access?: 'open' | 'private' | 'internal';
  /**
   * Also takes stimuli that name no handler: those whose name is this one, a dot and more (the longest wins), or all.
   */
  accepts?: 'prefixed' | 'any';
  /**
   * Its statements.
   */
  body: Statement[];
  /**
   * The name that the source gave it, where that differs from the identifier. Users see and type this one.
   */
  sourceName?: string;
  /**
   * Documentation, for generators to write as a comment.
   */
  doc?: string;
  /**
   * Annotations written before it.
   */
  annotations?: Annotation[];
  /**
   * Bracketed properties that have no member of their own.
   */
  properties?: Property[];
  /**
   * Where the source has it.
   */
  at?: Position;
}
/**
 * What a mark statement stands for.
 */
export interface Mark {
  /**
   * A state was entered, a transition fired, or it fired while another on its level was enabled.
   */
  what: 'state' | 'transition' | 'conflict';
  /**
   * The element in source names, for people.
   */
  label: string;
  /**
   * For a state: its identifier, after those of the submachine states around it.
   */
  path?: Identifier[];
  /**
   * For a state: it is active while this variable has this value.
   */
  region?: {
    /**
     * The region variable.
     */
    variable: Identifier;
    /**
     * The member of its enumeration.
     */
    member: Identifier;
  };
  /**
   * True for a final state.
   */
  final?: boolean;
  /**
   * Marks of which one must have been reached before this one can be: the state around it or that it leaves, or the transitions into its pseudostate.
   */
  after?: number[];
  /**
   * True for a transition with a trigger from a state that has a do-activity and a completion transition.
   */
  interrupts?: boolean;
  /**
   * True for an `else`, and for a transition that leaves an initial or a history pseudostate.
   */
  fallback?: boolean;
  /**
   * Where the source has it.
   */
  at?: Position;
}
/**
 * A property for `verify`, over the model's constants and the actors that `main` names.
 */
export interface Requirement {
  /**
   * The condition always holds; can hold; comes to hold on every run; or is each time followed by the response.
   */
  kind: 'always' | 'reachable' | 'eventually' | 'leadsTo';
  /**
   * What reports call it.
   */
  name?: string;
  /**
   * The condition.
   */
  condition: Expression;
  /**
   * For `leadsTo`: what must follow.
   */
  response?: Expression;
  /**
   * For `leadsTo` and `eventually`: the longest admitted wait.
   */
  within?: Expression;
  /**
   * Where the source has it.
   */
  at?: Position;
}
/**
 * A place in a source file.
 */
export interface Position {
  /**
   * Path relative to the main source's folder, with forward slashes.
   */
  file: string;
  /**
   * Line, from 1.
   */
  line: number;
  /**
   * Column, from 1.
   */
  column: number;
  /**
   * The element's id, in formats that have ids.
   */
  element?: string;
}
/**
 * A type without parts. A char is one Unicode code point, a timespan a signed 64-bit count of nanoseconds. `void` is the result of a function without one, `null` the type of that literal before it takes a reference type.
 */
export interface PrimitiveType {
  /**
   * Tells the node from its siblings.
   */
  kind: 'bool' | 'float' | 'double' | 'char' | 'string' | 'timespan' | 'void' | 'null';
  /**
   * The alias under which the source named this type.
   */
  alias?: Identifier;
  /**
   * Where the source has it.
   */
  at?: Position;
}
/**
 * A sized integer. Leaving its range is a run-time error.
 */
export interface IntegerType {
  /**
   * Tells the node from its siblings.
   */
  kind: 'integer';
  /**
   * Width.
   */
  bits: 8 | 16 | 32 | 64;
  /**
   * False for the uint types.
   */
  signed: boolean;
  /**
   * The alias under which the source named this type.
   */
  alias?: Identifier;
  /**
   * Where the source has it.
   */
  at?: Position;
}
/**
 * A declared enumeration.
 */
export interface EnumType {
  /**
   * Tells the node from its siblings.
   */
  kind: 'enum';
  /**
   * Its declaration.
   */
  name: Identifier;
  /**
   * The alias under which the source named this type.
   */
  alias?: Identifier;
  /**
   * Where the source has it.
   */
  at?: Position;
}
/**
 * A declared record.
 */
export interface RecordType {
  /**
   * Tells the node from its siblings.
   */
  kind: 'record';
  /**
   * Its declaration.
   */
  name: Identifier;
  /**
   * The alias under which the source named this type.
   */
  alias?: Identifier;
  /**
   * Where the source has it.
   */
  at?: Position;
}
/**
 * A fixed sequence of values.
 */
export interface TupleType {
  /**
   * Tells the node from its siblings.
   */
  kind: 'tuple';
  /**
   * Type of each place.
   */
  elements: Type[];
  /**
   * The alias under which the source named this type.
   */
  alias?: Identifier;
  /**
   * Where the source has it.
   */
  at?: Position;
}
/**
 * A collection of elements, in insertion order.
 */
export interface SequenceType {
  /**
   * Tells the node from its siblings.
   */
  kind: 'array' | 'list' | 'set';
  /**
   * Type of the elements.
   */
  element: Type;
  /**
   * Fixed length; arrays only.
   */
  size?: number;
  /**
   * The alias under which the source named this type.
   */
  alias?: Identifier;
  /**
   * Where the source has it.
   */
  at?: Position;
}
/**
 * Keys and their values, in insertion order.
 */
export interface MapType {
  /**
   * Tells the node from its siblings.
   */
  kind: 'map';
  /**
   * Type of the keys.
   */
  key: Type;
  /**
   * Type of the values.
   */
  value: Type;
  /**
   * The alias under which the source named this type.
   */
  alias?: Identifier;
  /**
   * Where the source has it.
   */
  at?: Position;
}
/**
 * A reference to an instance, or null. A connection behaves as an actor.
 */
export interface ReferenceType {
  /**
   * Tells the node from its siblings.
   */
  kind: 'actor' | 'connection' | 'object';
  /**
   * The class, or an ancestor of it. Absent: any class of that kind.
   */
  class?: Identifier;
  /**
   * The alias under which the source named this type.
   */
  alias?: Identifier;
  /**
   * Where the source has it.
   */
  at?: Position;
}
/**
 * Before checking only: a declared or prelude type, by name.
 */
export interface NamedType {
  /**
   * Tells the node from its siblings.
   */
  kind: 'named';
  /**
   * The name.
   */
  name: Identifier;
  /**
   * The library that qualifies the name.
   */
  library?: Identifier;
  /**
   * The alias under which the source named this type.
   */
  alias?: Identifier;
  /**
   * Where the source has it.
   */
  at?: Position;
}
/**
 * `#T`, in the signature of an external function.
 */
export interface GenericType {
  /**
   * Tells the node from its siblings.
   */
  kind: 'generic';
  /**
   * The type variable.
   */
  name: Identifier;
  /**
   * The alias under which the source named this type.
   */
  alias?: Identifier;
  /**
   * Where the source has it.
   */
  at?: Position;
}
/**
 * Before checking only: a type for the checker to infer.
 */
export interface AnyType {
  /**
   * Tells the node from its siblings.
   */
  kind: 'any';
  /**
   * The alias under which the source named this type.
   */
  alias?: Identifier;
  /**
   * Where the source has it.
   */
  at?: Position;
}
/**
 * The state machine of a class.
 */
export interface Chart {
  /**
   * Whose rules decide priority, exit order and the domain of a transition.
   */
  semantics: 'uml' | 'scxml';
  /**
   * The events that it and its submachines take. Each becomes a handler.
   */
  events: ChartEvent[];
  /**
   * The machine that runs.
   */
  machine: Machine;
  /**
   * Machines that states refer to, each once. Their code is in the scope of this class.
   */
  submachines?: Machine[];
}
/**
 * A signal or call that a chart takes.
 */
export interface ChartEvent {
  /**
   * Its identifier.
   */
  name: Identifier;
  /**
   * The payload: in scope in the guard and effect of a transition whose triggers all have that parameter.
   */
  parameters: Parameter[];
  /**
   * `open`: the environment of `verify` and `equiv` sends it even if the model does too. `private`: no stimulus can send it. `internal`: private, and bookkeeping that traces leave out when it changes nothing. Absent: stimuli can send it, and the environment does if nothing in the model does.
   */
  access?: 'open' | 'private' | 'internal';
  /**
   * The name that the source gave it, where that differs from the identifier. Users see and type this one.
   */
  sourceName?: string;
  /**
   * Where the source has it.
   */
  at?: Position;
}
/**
 * A state machine. The identifiers of its vertices are unique in it.
 */
export interface Machine {
  /**
   * Its identifier.
   */
  name: Identifier;
  /**
   * Top regions, in document order.
   */
  regions: Region[];
  /**
   * All its transitions, at any depth, in document order.
   */
  transitions: Transition[];
  /**
   * Its entry and exit points.
   */
  points?: Pseudostate[];
  /**
   * The name that the source gave it, where that differs from the identifier. Users see and type this one.
   */
  sourceName?: string;
  /**
   * Documentation, for generators to write as a comment.
   */
  doc?: string;
  /**
   * Where the source has it.
   */
  at?: Position;
}
/**
 * A region. Without an initial pseudostate it starts in its first state.
 */
export interface Region {
  /**
   * Its name in the source.
   */
  name?: string;
  /**
   * Its vertices, in document order.
   */
  vertices: Vertex[];
  /**
   * Where the source has it.
   */
  at?: Position;
}
/**
 * A simple, composite, orthogonal, submachine or final state.
 */
export interface State {
  /**
   * Tells the node from its siblings.
   */
  kind: 'state' | 'final';
  /**
   * Its identifier.
   */
  name: Identifier;
  /**
   * Its regions.
   */
  regions?: Region[];
  /**
   * One of the chart's submachines, which stands in for its regions.
   */
  submachine?: Identifier;
  /**
   * Its entry and exit points, or its references to those of its submachine.
   */
  points?: Pseudostate[];
  /**
   * Runs on entry.
   */
  entry?: Statement[];
  /**
   * The do-activity: runs once after entry.
   */
  activity?: Statement[];
  /**
   * Runs on exit.
   */
  exit?: Statement[];
  /**
   * Events that it defers.
   */
  defers?: Identifier[];
  /**
   * True if the adapter added it. It is neither counted nor shown.
   */
  synthetic?: boolean;
  /**
   * The name that the source gave it, where that differs from the identifier. Users see and type this one.
   */
  sourceName?: string;
  /**
   * Documentation, for generators to write as a comment.
   */
  doc?: string;
  /**
   * Where the source has it.
   */
  at?: Position;
}
/**
 * A vertex in which the machine does not rest. A history's default is its outgoing transition.
 */
export interface Pseudostate {
  /**
   * Tells the node from its siblings.
   */
  kind:
    | 'initial'
    | 'choice'
    | 'junction'
    | 'fork'
    | 'join'
    | 'shallowHistory'
    | 'deepHistory'
    | 'entryPoint'
    | 'exitPoint'
    | 'terminate';
  /**
   * Its identifier.
   */
  name: Identifier;
  /**
   * On a submachine state: the submachine's point that this one stands for.
   */
  refersTo?: Identifier;
  /**
   * The name that the source gave it, where that differs from the identifier. Users see and type this one.
   */
  sourceName?: string;
  /**
   * Where the source has it.
   */
  at?: Position;
}
/**
 * An arrow, or an internal transition.
 */
export interface Transition {
  /**
   * A local one does not leave the state that holds its other end; an internal one leaves nothing.
   */
  kind: 'external' | 'local' | 'internal';
  /**
   * The vertex that it leaves.
   */
  source: Identifier;
  /**
   * None for an internal transition, else one; several only in SCXML.
   */
  targets: Identifier[];
  /**
   * Any of them fires it. From a state, none means completion.
   */
  triggers: Trigger[];
  /**
   * Must hold.
   */
  guard?: Expression;
  /**
   * The guard `else`: taken if no sibling is.
   */
  otherwise?: boolean;
  /**
   * Runs between the exits and the entries.
   */
  effect?: Statement[];
  /**
   * For an internal transition: the event goes on to later transitions and to enclosing states.
   */
  propagates?: boolean;
  /**
   * True if the adapter added it. It is neither counted nor shown.
   */
  synthetic?: boolean;
  /**
   * The name that the source gave it, where that differs from the identifier. Users see and type this one.
   */
  sourceName?: string;
  /**
   * Where the source has it.
   */
  at?: Position;
}
/**
 * An event of the chart.
 */
export interface EventTrigger {
  /**
   * Tells the node from its siblings.
   */
  kind: 'event';
  /**
   * The event.
   */
  event: Identifier;
  /**
   * Also each event whose source name is this one's, a dot and more.
   */
  prefix?: boolean;
  /**
   * Where the source has it.
   */
  at?: Position;
}
/**
 * Any event. In UML, one that no other transition from the same state names.
 */
export interface AnyTrigger {
  /**
   * Tells the node from its siblings.
   */
  kind: 'any';
  /**
   * Where the source has it.
   */
  at?: Position;
}
/**
 * A timer, which starts when the source is entered and dies when it is left.
 */
export interface TimeTrigger {
  /**
   * Tells the node from its siblings.
   */
  kind: 'after' | 'at' | 'every';
  /**
   * A timespan: from entry, from the start of the run, or the period.
   */
  time: Expression;
  /**
   * Where the source has it.
   */
  at?: Position;
}
/**
 * A condition that turns true while the source is active, or is true on entry.
 */
export interface ChangeTrigger {
  /**
   * Tells the node from its siblings.
   */
  kind: 'when';
  /**
   * The condition.
   */
  condition: Expression;
  /**
   * Where the source has it.
   */
  at?: Position;
}
/**
 * No event: the transition is taken as soon as its source is active and its guard holds.
 */
export interface EventlessTrigger {
  /**
   * Tells the node from its siblings.
   */
  kind: 'eventless';
  /**
   * Where the source has it.
   */
  at?: Position;
}
