import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { tokenize } from '../src/lex/lexer.js';
import { format, irOf } from './support.js';

const everything = readFileSync(join(__dirname, 'everything.m'), 'utf8');

test("the printer's layout is the formatter's", () => {
  expect(format(everything)).toBe(everything);
});

test('lays out code and keeps comments, order, spelling and empty lines', () => {
  const before = `

main{Ball b(y:0x10);}  // starts it
include   "nowhere.m" ;



/* about
   Ball */
def Ball class [actor]
{

  var[state,min:-1]y:int=- 1 ;// height
  do[ every( 1m30s ) ]hop(string why){ // often
  if(y>0&&/* not yet */!done)y-- ;else
  y=y<0?1:"\${ y+1 }";

      // rest
  while(a)loop{}
  if (a)
  if (b) c ! m ( 1 )with( after:1s );
  else d();
  if (a &&
  b) { e(); }
  else { f(); }
  cases(y){case 1:a();b();
  // two
  case 2:c();otherwise:;}
  // last

  }
}`;
  expect(format(before)).toBe(`main {
    Ball b(y: 0x10);
} // starts it
include "nowhere.m";

/* about
   Ball */
def Ball class[actor] {
    var[state, min: -1] y: int = -1; // height
    do[every(1m30s)] hop(string why) { // often
        if (y > 0 && /* not yet */ !done) y--;
        else
            y = y < 0 ? 1 : "\${y + 1}";

        // rest
        while (a) loop {}
        if (a)
            if (b) c!m(1) with(after: 1s);
            else d();
        if (a &&
            b) {
            e();
        } else {
            f();
        }
        cases (y) {
            case 1:
                a();
                b();
            // two
            case 2: c();
            otherwise:;
        }
        // last
    }
}
`);
});

test('keeps deeper indentation that shows how operands nest', () => {
  const text = 'const a = b ||\n    c ==\n        d ||\n    e;\n';
  expect(format(text)).toBe(text);
  expect(format(text.replace('        d', '      d'))).toBe(text.replace('        d', '    d'));
});

test('gives nothing for a text with a syntax error', () => {
  expect(format('main { a = ; }')).toBeUndefined();
});

test('whatever stands between the tokens, it keeps the IR and the comments, and is idempotent', () => {
  const source = everything.replace(/^ *println.*\n/m, '');
  const tokens = tokenize(source, () => {});
  const commentsOf = (text) =>
    tokenize(text, () => {}).flatMap(({ comments }) => comments.map((c) => c.text));
  const gap = fc.constantFrom(
    ' ',
    ' ',
    ' ',
    ' ',
    '\n',
    '\n\n\n',
    '\t',
    ' /* b */ ',
    '\n/* c */',
    ' // d\n',
    '\n      // e\n',
    '\n/// f\n  ',
  );
  const gaps = fc.array(gap, { minLength: tokens.length, maxLength: tokens.length });
  const property = fc.property(gaps, (between) => {
    const text = tokens
      .map(({ start, end }, index) => between[index] + source.slice(start, end))
      .join('');
    const formatted = format(text);
    expect(irOf(formatted)).toEqual(irOf(text));
    expect(commentsOf(formatted)).toEqual(commentsOf(text));
    expect(format(formatted)).toBe(formatted);
  });
  fc.assert(property, { seed: 3, numRuns: 25, endOnFailure: true });
});
