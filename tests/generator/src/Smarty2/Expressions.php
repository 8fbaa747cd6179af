<?php

declare(strict_types=1);

namespace SmartyNative\Generator\Smarty2;

use SmartyNative\Generator\Dice;
use SmartyNative\Generator\Piece;

/** Makes Smarty 2's values, which have no parentheses and no spaces, and its conditions, which have both. */
final class Expressions
{
    private const COMPARISONS = [
        '==', '!=', '<>', '<', '<=', '>', '>=', '===', '!==', 'eq', 'ne', 'neq', 'lt', 'le', 'lte', 'gt', 'ge', 'gte',
        'EQ',
    ];
    private const MODIFIERS = [
        'capitalize', 'capitalize:true', 'count_characters', 'count_characters:true', 'count_paragraphs',
        'count_sentences', 'count_words', 'debug_print_var', 'debug_print_var:1:5', 'escape', 'escape', 'indent',
        "indent:2:'-'", 'lower', 'nl2br', "regex_replace:'/\\s/':'_'", "replace:'a':'b'", 'spacify', "spacify:'^'",
        "string_format:'%5s'", 'string_format:"%.2f"', 'strip', "strip:'_'", 'strip_tags', 'strip_tags:false', 'upper',
        'wordwrap:3', 'wordwrap:4:"/":true', 'trim', 'strlen', "escape:'html':'UTF-8'",
    ];
    private const BARE_WORDS = ['word', 'yes', 'off', 'TRUE', 'null', '-3', 'a.b', '0x1f'];
    private const ESCAPES = [
        'html', 'htmlall', 'url', 'urlpathinfo', 'quotes', 'hex', 'hexentity', 'decentity', 'javascript', 'mail',
        'nonstd', 'other',
    ];

    /** @var list<string> what the enclosing loops let a template read */
    public array $loopValues = [];

    public function __construct(private readonly Dice $dice)
    {
    }

    /** Anything that can be printed, or be an attribute. */
    public function value(): Piece
    {
        $operand = $this->dice->chance(15) ? $this->sum() : $this->operand();
        $modifiers = $this->dice->several(0, $this->dice->pick(0, 1, 3), $this->modifier(...));
        return Piece::expression($operand, ...$modifiers);
    }

    public function attribute(): Piece
    {
        return $this->dice->weighted([
            [12, $this->value(...)],
            [1, $this->collection(...)],
            [2, fn () => Piece::expression($this->dice->pick(...self::BARE_WORDS))],
        ]);
    }

    public function condition(int $depth = 2): Piece
    {
        $dice = $this->dice;
        $nested = $depth > 0 ? 1 : 0;
        $inner = fn () => $this->condition($depth - 1);
        $number = $this->number(...);
        $is = fn () => ' is ' . $dice->maybe(30, 'not ');
        return Piece::expression(...$dice->weighted([
            [4, fn () => [$this->comparand()]],
            [1, fn () => [$this->collection()]],
            [7, fn () => [$this->comparand(), " {$dice->pick(...self::COMPARISONS)} ", $this->comparand()]],
            [2, fn () => [$number(), $dice->pick('==', '<', '>=', '!='), $number()]],
            [3, fn () => [$number(), " {$dice->pick('+', '-', '*', '%', 'mod', '&', '|', '^', '/')} 2 > ", $number()]],
            [2, fn () => [$number(), $is(), $dice->pick('even', 'odd')]],
            [2, fn () => [$number(), $is(), $dice->pick('div', 'even', 'odd'), ' by ', $dice->pick('2', '3', '$m')]],
            [2, fn () => [$dice->pick('isset(', 'empty(', '!empty(', 'is_array('), $this->looseVariable(), ')']],
            [1, fn () => ['in_array(', $this->operand(), ', ', $this->collection(), ')']],
            [1, fn () => ['count(', $this->collection(), ') > ', $number()]],
            [7 * $nested, fn () => [$inner(), " {$dice->pick('&&', '||', 'and', 'or', 'AND')} ", $inner()]],
            [2 * $nested, fn () => [$dice->pick('!', 'not '), $inner()]],
            [2 * $nested, fn () => ['(', $inner(), ')']],
        ]));
    }

    public function collection(): Piece
    {
        $choices = ['$list', '$list', '$map', '$rows', '$none', '$object->tags', '$list|wrap', '$map|@array_keys'];
        return Piece::expression($this->dice->pick(...$choices));
    }

    /** A variable that templates assign. It may hold any scalar, or be missing. */
    public function assignable(): string
    {
        return $this->dice->pick('a', 'b', 'c');
    }

    public function operand(): Piece
    {
        $dice = $this->dice;
        return $dice->weighted([
            [4, $this->number(...)],
            [6, $this->text(...)],
            [4, fn () => Piece::expression($this->looseVariable())],
            [2, fn () => Piece::expression(...['"', ...$dice->several(1, 4, $this->interpolation(...)), '"'])],
            [1, fn () => Piece::expression('$object->twice(', $dice->pick('$n', '$s', "'x'", '2', '$map.name'), ')')],
        ]);
    }

    /** In a condition, upstream loses its way among the modifiers that follow a number. */
    private function comparand(): Piece
    {
        do {
            $value = $this->value();
        } while (preg_match('/^[\d.]+\||:\d\.\d\|/', (string) $value));
        return $value;
    }

    private function modifier(): Piece
    {
        $dice = $this->dice;
        $cut = fn () => $dice->pick('', ":'~'", ':"":true', ":'..':false:true");
        $format = fn () => $dice->pick('', ':"%Y-%m-%d"', ":'%A %e %j'", ":'Y'");
        return Piece::optional('|', ...$dice->weighted([
            [10, fn () => [$dice->maybe(10, '@'), $dice->pick(...self::MODIFIERS)]],
            [3, fn () => ["escape:'{$dice->pick(...self::ESCAPES)}'"]],
            [2, fn () => ["truncate:{$dice->between(-1, 12)}{$cut()}"]],
            // Text that is no date would stand for now, which the engines could see differently.
            [1, fn () => ["strlen|cat:'1234567'|date_format{$format()}"]],
            [5, fn () => [$dice->pick('cat:', 'wrap:', '@wrap:', 'default:'), $this->operand()]],
        ]));
    }

    private function sum(): Piece
    {
        $dice = $this->dice;
        $term = fn () => Piece::optional($dice->pick('+', '-', '*', '/', '%'), $dice->pick('2', '1.5', '$m', '$n'));
        $first = $dice->pick('$n', '$m', '$real', '$digits', '$map.size');
        return Piece::expression($first, ...$dice->several(1, 3, $term));
    }

    private function looseVariable(): string
    {
        $dice = $this->dice;
        if ($this->loopValues !== [] && $dice->chance(50)) {
            return $dice->pick(...$this->loopValues);
        }
        return $dice->chance(60) ? '$' . $this->assignable() : $dice->pick(...[
            '$any', '$any', '$missing', '$map.missing', '$map.$key', '$map[$key]', '$list.0', '$list[$n]', '$list',
            '$rows[0].missing', '$any.x', '$smarty.capture.default', '$smarty.capture.kept', '$smarty.config.title',
            '$smarty.foreach.outer.total', '$smarty.section.s1.index',
        ]);
    }

    private function number(): Piece
    {
        return Piece::expression($this->dice->pick(...[
            '0', '1', '2', '3', '10', '2.5', "'4'", '$n', '$n', '$m', '$real', '$digits', '$map.size', '$rows[1].id',
            '$rows.0.id', '$object->size', '#size#', '$list|@count', ...preg_grep('/index|ion|num/', $this->loopValues),
        ]));
    }

    private function text(): Piece
    {
        return Piece::expression($this->dice->pick(...[
            "'a b'", "''", "'it\\'s'", '"<i>"', '"a\tb"', "'0'", '$s', '$s', '$t', '$prose', '$prose', '$map.name',
            '$rows[0].name', '$object->name', '$object->tags[1]', '#title#', '$smarty.ldelim', '$smarty.template',
            '$smarty.const.PHP_INT_SIZE',
        ]));
    }

    /** A part of a string in double quotes. */
    private function interpolation(): Piece
    {
        return Piece::optional($this->dice->pick(...[
            ' ', '-', '.x', '\n', '\"', '\$', '$ ', "'", "\n", '$s', '$n', '$a', '$list[0]', '`$map.name`', '`$n+1`',
            '`$object->name`',
        ]));
    }
}
