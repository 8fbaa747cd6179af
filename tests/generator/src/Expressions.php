<?php

declare(strict_types=1);

namespace SmartyNative\Generator;

/**
 * Makes expressions. Operands mostly have the type that their operator wants, so that most templates render, and
 * mostly lack parentheses, so that precedence decides.
 */
final class Expressions
{
    private const COMPARISONS = ['==', '!=', '<>', '<', '<=', '>', '>=', '===', '!=='];
    private const WORD_COMPARISONS = ['eq', 'ne', 'neq', 'lt', 'le', 'lte', 'gt', 'ge', 'gte', 'EQ'];
    private const CONNECTIVES = ['&&', '||', 'and', 'or', 'xor', 'AND'];
    private const TEXT_MODIFIERS = [
        'upper', 'lower', 'capitalize', 'escape', "escape:'url'", "escape:'javascript'", 'nl2br', 'strip',
        'strip_tags', 'truncate:4', "truncate:5:'~':true", "replace:'a':'b'", 'spacify', 'indent:2',
        "string_format:'%5s'", 'wrap', 'wordwrap:3', "regex_replace:'/\\s/':'_'",
    ];

    /** @var list<string> what the enclosing loops let a template read */
    public array $loopValues = [];

    public function __construct(private readonly Dice $dice, private readonly Forms $forms)
    {
    }

    /** Anything that can be printed. */
    public function scalar(int $depth = 2): Piece
    {
        return $this->dice->weighted([
            [5, fn () => $this->number($depth)],
            [5, fn () => $this->text($depth)],
            [2, fn () => Piece::expression($this->looseVariable())],
            [$depth > 0 ? 1 : 0, fn () => Piece::expression('(', $this->condition($depth - 1), ')')],
        ]);
    }

    /** What a tag can print or assign, which includes the forms that cannot be operands. */
    public function whole(int $depth = 2): Piece
    {
        $short = $this->forms->shortTernaries ? 1 : 0;
        $branch = fn () => $this->scalar($depth - 1);
        // A modifier would take the ternary's colon for its own.
        $first = fn () => str_contains((string) $value = $branch(), '|') ? Piece::expression('(', $value, ')') : $value;
        return $this->dice->weighted([
            [12, fn () => $this->scalar($depth)],
            [2, fn () => Piece::expression('(', $this->condition($depth), ') ? ', $first(), ' : ', $branch())],
            [$short, fn () => Piece::expression($this->condition($depth), ' ? ', $first(), ' : ', $branch())],
            [$short, fn () => Piece::expression($branch(), ' ?: ', $branch())],
            [$short, fn () => Piece::expression($this->looseVariable(), ' ?? ', $branch())],
            [1, fn () => Piece::expression($branch(), $this->spaced(...self::COMPARISONS), $branch())],
        ]);
    }

    public function number(int $depth = 2): Piece
    {
        $dice = $this->dice;
        if ($depth <= 0 || $dice->chance(25)) {
            return $this->simpleNumber();
        }
        $operand = fn () => $this->number($depth - 1);
        $divisor = fn () => $dice->chance(97) ? $dice->pick('2', '3', '7') : $operand();
        return Piece::expression(...$dice->weighted([
            [8, fn () => [$operand(), $this->spaced('+', '-', '*'), $operand()]],
            [3, fn () => [$operand(), $dice->pick($this->spaced('/', '%'), ' mod '), $divisor()]],
            [2, fn () => ['(', $operand(), ')']],
            [1, fn () => [$dice->pick('-', '!', '(int)', '(float)'), $this->simpleNumber()]],
            [1, fn () => [$operand(), ' & ', $operand()]],
            [2, fn () => [$operand(), '|', $dice->pick('count_characters', 'round', "string_format:'%d'")]],
            [2, fn () => [$operand(), $dice->pick('|default:', '|cat:'), $dice->pick('1', '$n', '0')]],
            [1, fn () => [$this->collection(0), $dice->pick('|count', '|@count')]],
            [1, fn () => ['count(', $this->collection(0), ')']],
        ]));
    }

    public function text(int $depth = 2): Piece
    {
        $dice = $this->dice;
        if ($depth <= 0 || $dice->chance(25)) {
            return $this->simpleText();
        }
        $operand = fn () => $this->text($depth - 1);
        return Piece::expression(...$dice->weighted([
            [6, fn () => [$operand(), '|', $dice->pick(...$this->textModifiers())]],
            [4, fn () => [$operand(), $dice->pick('|cat:', '|wrap:'), $this->scalar($depth - 1)]],
            [2, fn () => [$this->looseVariable(), '|default:', $this->scalar($depth - 1)]],
            [2, fn () => [$this->number($depth - 1), '|wrap']],
            [1, fn () => [$this->collection($depth - 1), '|wrap']],
            [4, fn () => ['"', ...$dice->several(1, 4, fn () => $this->interpolation($depth - 1)), '"']],
            [1, fn () => ['(', $operand(), ')']],
            [1, fn () => ['$object->twice(', $this->scalar($depth - 1), ')']],
        ]));
    }

    public function condition(int $depth = 2): Piece
    {
        $dice = $this->dice;
        $nested = $depth > 0 ? 1 : 0;
        $newer = $this->forms->newerOperators ? 1 : 0;
        $inner = fn () => $this->condition($depth - 1);
        $scalar = fn () => $this->scalar($depth - 1);
        $number = fn () => $this->number($depth - 1);
        $is = fn () => ' is ' . $dice->maybe(30, 'not ');
        return Piece::expression(...$dice->weighted([
            [3, fn () => [$scalar()]],
            [4, fn () => [$scalar(), $this->spaced(...self::COMPARISONS), $scalar()]],
            [3, fn () => [$scalar(), " {$dice->pick(...self::WORD_COMPARISONS)} ", $scalar()]],
            [2, fn () => [$number(), $is(), $dice->pick('even', 'odd')]],
            [2, fn () => [$number(), $is(), $dice->pick('div', 'even', 'odd'), ' by ', $dice->pick('2', '3', '1+1')]],
            [1, fn () => [$scalar(), ' is in ', $this->collection(0)]],
            [$newer, fn () => [$scalar(), ' is not in ', $this->collection(0)]],
            [$newer, fn () => [$this->text(0), " matches '/^[a-m]/i'"]],
            [2, fn () => [$dice->pick('isset(', 'empty(', '!empty('), $this->looseVariable(), ')']],
            [7 * $nested, fn () => [$inner(), " {$dice->pick(...self::CONNECTIVES)} ", $inner()]],
            [2 * $nested, fn () => [$dice->pick('!', 'not '), $inner()]],
            [2 * $nested, fn () => ['(', $inner(), ')']],
        ]));
    }

    public function collection(int $depth = 1): Piece
    {
        $dice = $this->dice;
        if ($depth <= 0 || $dice->chance(65)) {
            return Piece::expression($dice->pick('$list', '$list', '$map', '$rows', '$none', '$object->tags', '[1,2]'));
        }
        $element = fn () => Piece::optional(', ', $dice->pick('', '', "'k' => ", '5=>'), $this->scalar($depth - 1));
        return Piece::expression(...['[', $this->scalar($depth - 1), ...$dice->several(0, 2, $element), ']']);
    }

    /** A variable that templates assign. It may hold any scalar, or be missing. */
    public function assignable(): string
    {
        return $this->dice->pick('a', 'b', 'c');
    }

    private function looseVariable(): string
    {
        $dice = $this->dice;
        if ($this->loopValues !== [] && $dice->chance(50)) {
            return $dice->pick(...$this->loopValues);
        }
        return $dice->chance(65) ? '$' . $this->assignable() : $dice->pick(...[
            '$any', '$any', '$missing', '$map.missing', '$map.$key', '$map[$key]', '$list.0', '$list[$n]', '$bag.0',
            '$rows[0].missing', '$any.x', '$smarty.capture.default', '$smarty.capture.kept', '$smarty.config.title',
            '$map.{$key}', "\${'a'}",
        ]);
    }

    private function simpleNumber(): Piece
    {
        $counters = preg_grep('/(index|iteration|total|rownum)$|^\$i\d+$/', $this->loopValues);
        if ($counters !== [] && $this->dice->chance(40)) {
            return Piece::expression($this->dice->pick(...$counters));
        }
        return Piece::expression($this->dice->pick(...[
            '0', '1', '2', '3', '10', '2.5', "'4'", 'true', '$n', '$n', '$m', '$real', '$digits', '$map.size',
            '$rows[1].id', '$rows.0.id', '$object->size', '#size#',
        ]));
    }

    private function simpleText(): Piece
    {
        return Piece::expression($this->dice->pick(...[
            "'a b'", "''", "'it\\'s'", '"<i>"', '"a\tb"', "'0'", '$s', '$s', '$t', '$map.name', "\$map['name']",
            '$rows[0].name', '$object->name', '$object->itself()->name', '$object->tags[1]', '#title#',
            '$smarty.ldelim', '$smarty.template',
        ]));
    }

    /** A part of a string in double quotes. */
    private function interpolation(int $depth): Piece
    {
        $dice = $this->dice;
        return Piece::optional(...$dice->weighted([
            [4, fn () => [$dice->pick(' ', '-', '.x', '[0]', '\n', '\"', '\$', '$ ', "'", '{ ', '}', "\n")]],
            [4, fn () => [$dice->pick('$s', '$n', '$a', '`$map.name`', '`$n+1`', '`$object->name`')]],
            [3, fn () => ['{$', $dice->pick('s', 'n', 'a'), $dice->pick('', '|upper', '|cat:1', ' nofilter'), '}']],
            [2, fn () => ['{(', $this->scalar($depth), ')}']],
            [1, fn () => ['{if ', $this->condition(0), '}y{else}n{/if}']],
            [1, fn () => ['{dump v=', $this->scalar(0), '}']],
        ]));
    }

    private function spaced(string ...$operators): string
    {
        $space = $this->dice->maybe(75, ' ');
        return $space . $this->dice->pick(...$operators) . $space;
    }

    /** @return list<string> */
    private function textModifiers(): array
    {
        $others = preg_grep('/^(lower|truncate|strip_tags)/', self::TEXT_MODIFIERS, PREG_GREP_INVERT);
        return $this->forms->castingModifiers ? self::TEXT_MODIFIERS : array_values($others);
    }
}
