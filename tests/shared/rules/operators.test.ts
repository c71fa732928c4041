import { describe, expect, test } from 'vitest'
import { evaluator, examples } from './support'

const valueOf = evaluator(`
  TYPE fluid = ENUMERATION OF (water, steam, oil); END_TYPE;
  TYPE fuel = ENUMERATION OF (oil, gas, water); END_TYPE;
  FUNCTION as_set(x : SET OF GENERIC) : SET OF GENERIC; RETURN (x); END_FUNCTION;
  FUNCTION as_bag(x : BAG OF GENERIC) : BAG OF GENERIC; RETURN (x); END_FUNCTION;
  FUNCTION as_list(x : LIST OF GENERIC) : LIST OF GENERIC; RETURN (x); END_FUNCTION;
  FUNCTION from_zero(x : ARRAY [0:2] OF GENERIC) : ARRAY OF GENERIC; RETURN (x); END_FUNCTION;
`)

const GROUPS = {
  logic: `
    TRUE AND UNKNOWN => UNKNOWN
    UNKNOWN AND FALSE => FALSE
    UNKNOWN OR TRUE => TRUE
    FALSE OR ? => UNKNOWN
    TRUE XOR FALSE => TRUE
    TRUE XOR UNKNOWN => UNKNOWN
    NOT ? => UNKNOWN
    (FALSE < UNKNOWN) AND (UNKNOWN < TRUE) => TRUE
    UNKNOWN = UNKNOWN => TRUE
    EXISTS(UNKNOWN) => TRUE`,
  arithmetic: `
    1 + 2 * 3 ** 2 => 19
    -2 ** 2 => 4
    9 / 2 => 4.5
    1 / 0 => ?
    1 + ? => ?
    [9 DIV 2, 9 MOD 2, -9 DIV 2, -9 MOD 2, 9 MOD -2] => (4, 1, -5, 1, -1)
    9.9 DIV 2.9 => 4
    4 MOD 0 => ?
    0 ** -1 => ?
    2 ** -1 => 0.5
    TYPEOF(2 + 2) => ('INTEGER', 'REAL', 'NUMBER')
    TYPEOF(1.5 + 0.5) => ('REAL', 'NUMBER')
    TYPEOF(4 / 2) => ('REAL', 'NUMBER')
    TYPEOF(-2.0) => ('REAL', 'NUMBER')`,
  comparison: `
    2 = 2.0 => TRUE
    ? = ? => UNKNOWN
    'Pump' < 'pump' => TRUE
    'pip' < 'pipe' => TRUE
    %01 < %1 => TRUE
    1 = '1' => FALSE
    1 < '1' => UNKNOWN
    {1 < 2 <= 2} => TRUE
    {1 < 1 <= 2} => FALSE
    {3 < 2 < ?} => UNKNOWN
    fluid.water < oil => TRUE
    fuel.water < oil => FALSE
    steam = fluid.steam => TRUE
    [1, 2] = [2, 1] => FALSE
    as_set([1, 2]) = [2, 1] => TRUE
    as_bag([1, 1, 2]) = [1, 2, 2] => FALSE
    [1, ?] = [1, 2] => UNKNOWN
    [1, ?] = [2, 2] => FALSE`,
  strings: `
    'DN' + '50' => 'DN50'
    %10 + %1 => %101
    'flange'[2:4] => 'lan'
    'flange'[6] => 'e'
    'flange'[5:7] => ?
    %1101[2:3] => %10
    [LENGTH("0001F527" + 'a'), BLENGTH(%101)] => (2, 3)
    'P-101' LIKE '^-###' => TRUE
    'p-101' LIKE '^-###' => FALSE
    'p-101' LIKE '@?&' => TRUE
    'gate valve' LIKE '$ valve' => TRUE
    'gate valve' LIKE '$' => FALSE
    'abcabd' LIKE '*ab?' => TRUE
    'a*' LIKE 'a\\*' => TRUE
    'ab' LIKE 'a\\*' => FALSE
    ['ab' LIKE 'a!#', 'a1' LIKE 'a!#', 'ab' LIKE '!ab'] => (TRUE, FALSE, FALSE)
    'aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa' LIKE '*a*a*a*a*a*a*a*a*a*a*a*a*b' => FALSE
    ? LIKE '*' => UNKNOWN`,
  aggregates: `
    [1, 2:3, 4:0] => (1, 2, 2, 2)
    as_set([1, 1, 2]) + 2 + 3 => (1, 2, 3)
    as_bag([1]) + 1 + [1, 2] => (1, 1, 1, 2)
    0 + as_list([1]) + 2 => (0, 1, 2)
    as_list([[1], [2]]) + [3] => ((1), (2), (3))
    as_list([[1]]) + [[2], [3]] => ((1), (2), (3))
    as_bag([1, 1, 2]) - 1 => (1, 2)
    as_set([1, 2, 3]) - [1, 3] => (2)
    as_bag([1, 1, 2]) * as_bag([1, 1, 1]) => (1, 1)
    as_bag([1, 1, 2]) * as_set([1]) => (1)
    as_set([1]) + ? => ?
    [as_set([1]) <= [1, 2], as_bag([1, 1]) <= as_bag([1, 2]), as_bag([1, 2]) >= [2]] => (TRUE, FALSE, TRUE)
    [2 IN [1, 2], 3 IN [1, 2], 3 IN [1, ?], ? IN [1], [1] IN [[1]]] => (TRUE, FALSE, UNKNOWN, UNKNOWN, TRUE)
    12 IN [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12.0] => TRUE
    from_zero([7, 8, 9])[0] => 7
    [7, 8][3] => ?
    QUERY(n <* [1, 2, 3] | n > 1) => (2, 3)
    QUERY(n <* from_zero([1, 2, 3]) | n > 1) => (?, 2, 3)
    QUERY(n <* ? | TRUE) => ?
    QUERY(n <* [1, 2] | n > ?) => ()
    QUERY(a <* [1, 2, 3] | SIZEOF(QUERY(b <* [1, 2, 3] | b < a)) >= 2) => (3)
    QUERY(a <* [1, 2, 3] | 1 >= SIZEOF(QUERY(b <* [1, 2, 3] | b < a))) => (1, 2)`,
  'built-in functions': `
    [ABS(-2), ABS(2.5), SQRT(9), SQRT(-1), EXP(0), LOG(CONST_E), LOG(0)] => (2, 2.5, 3, ?, 1, 1, ?)
    [LOG2(8), LOG10(100), SIN(0), COS(PI), TAN(0), ACOS(1), ASIN(2)] => (3, 2, 0, -1, 0, 0, ?)
    [ATAN(1, 0) / PI, ATAN(-1, 0) / PI, ATAN(-1, -1) / PI, ATAN(0, 0)] => (0.5, -0.5, 0.25, ?)
    [ODD(3), ODD(-3), ODD(0), ODD(?)] => (TRUE, TRUE, FALSE, UNKNOWN)
    [NVL(?, 1), NVL(2, 1)] => (1, 2)
    [VALUE('12'), VALUE('-1.5E2'), VALUE('DN50')] => (12, -150, ?)
    [VALUE_IN([1, 2], 2.0), VALUE_IN([1], 2), VALUE_IN([?], 2)] => (TRUE, FALSE, UNKNOWN)
    [VALUE_UNIQUE([1, 2]), VALUE_UNIQUE([1, 1.0]), VALUE_UNIQUE([1, ?])] => (TRUE, FALSE, UNKNOWN)
    [LOINDEX(from_zero([1, 2, 3])), HIINDEX(from_zero([1, 2, 3])), HIBOUND(from_zero([1, 2, 3]))] => (0, 2, 2)
    [LOBOUND(as_set([1])), HIBOUND(as_set([1])), HIINDEX(as_set([])), SIZEOF(?)] => (0, ?, 0, ?)
    [TYPEOF(?), TYPEOF(TRUE), TYPEOF(UNKNOWN), TYPEOF(as_set([]))] => ((), ('BOOLEAN', 'LOGICAL'), ('LOGICAL'), ('SET', 'BAG'))
    TYPEOF(steam) => ('TEST.FLUID')
    FORMAT(42, '+6I') => '   +42'
    FORMAT(42, '+06I') => '+00042'
    FORMAT(41.6, '4I') => '  42'
    FORMAT(-2.345, '7.1F') => '   -2.3'
    FORMAT(4200, '10.3E') => ' 4.200E+03'
    FORMAT(42, '') => '     42'
    FORMAT(1234.5, '###,###.##') => '  1,234.50'
    FORMAT(1234.5, '###.###,##') => '  1.234,50'
    [FORMAT(-42, '(###)'), FORMAT(42, '(###)'), FORMAT(42, '###+')] => ('( 42)', '  42 ', ' 42+')`,
}

describe.each(Object.entries(GROUPS))('%s', (_, text) => {
  test.each(examples(text))('%s is %s', (expression, value) => expect(valueOf(expression)).toBe(value))
})
