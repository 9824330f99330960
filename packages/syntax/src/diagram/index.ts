// What the generators and adapters of diagrams share, so that any checked model makes the trip through a diagram.
export {
  actionText,
  declarationTexts,
  expressionText,
  isMemberText,
  memberText,
  readDeclarationTexts,
  readMemberText,
  type Declarations,
} from './code.js';
export { withoutHiding } from './hiding.js';
export { instancesOf, mainOf, type Instance, type Link } from './instances.js';
export { identifierFor, nameText, readName, statesIdentifier, statesNamedInCode } from './names.js';
export {
  handlerText,
  readHandlerText,
  readTriggerText,
  triggerLength,
  triggerText,
  type HandlerHead,
  type HandlerText,
} from './triggers.js';
