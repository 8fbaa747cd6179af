<?php

declare(strict_types=1);

namespace SmartyNative\Generator;

/**
 * Makes templates that mostly need no PHP code, so that the extension runs them in place. A few names serve for all
 * variables, so that they hide each other, and now and then a plugin or a warning ends an attempt half-way.
 */
final class PlainStatements
{
    private const NAMES = ['a', 'b', 'n', 's', 'v', 'w'];
    private const PROPERTIES = ['index', 'iteration', 'first', 'last', 'total', 'key', 'show'];

    /** @var list<string> */
    private array $includable = [];
    /** @var list<string> */
    private array $functions = [];
    /** @var list<string> the items of the loops that enclose the current place */
    private array $items = [];

    public function __construct(private readonly Dice $dice)
    {
    }

    /** @return array<string, Piece> */
    public function files(): array
    {
        $files = [];
        foreach (['inner.tpl', 'outer.tpl'] as $name) {
            $files[$name] = $this->body(2);
            $this->includable[] = $name;
        }
        $functions = $this->dice->several(0, 2, $this->functionDefinition(...));
        $global = Piece::optional($this->dice->maybe(20, "{assign var={$this->name()} value=global scope=global}"));
        $rounds = Piece::optional('{foreach $rows as $row}', $this->body(1), $this->call(), '{/foreach}');
        // A cycle outlives its sample.
        $reset = str_contains(implode([...$files, ...$functions]) . $rounds, '{cycle')
            ? "{cycle values='x,y,z' reset=true advance=false}" : '';
        return [Sample::ENTRY => Piece::optional($reset, $global, ...[...$functions, $rounds])] + $files;
    }

    private function name(): string
    {
        return $this->dice->pick(...self::NAMES);
    }

    private function value(): Piece
    {
        $dice = $this->dice;
        return Piece::expression($dice->weighted([
            [8, fn () => '$' . $dice->pick('a', 'b', 'n', 's', ...$this->items)],
            [1, fn () => '$' . $this->name()],
            [2, fn () => "(\${$this->name()}|default:'none')"],
            [1, fn () => "isset(\${$this->name()})"],
            [3, fn () => $dice->pick('7', "'text'", '$map.name', '$m + 1', '$real', 'null', 'count($list)')],
            [$this->items ? 4 : 0, fn () => "\${$dice->pick(...$this->items)}@{$dice->pick(...self::PROPERTIES)}"],
        ]));
    }

    private function body(int $depth): Piece
    {
        return Piece::optional(...$this->dice->several(1, 4, fn () => $this->statement($depth)));
    }

    private function statement(int $depth): Piece
    {
        $dice = $this->dice;
        return Piece::optional(...$dice->weighted([
            [6, fn () => [$dice->pick(' ', "\n", ';', '<b>')]],
            [20, fn () => ['{', $this->value(), '},']],
            [8, fn () => ["{\${$this->name()} = ", $this->value(), '}']],
            [2, fn () => ["{cycle values='x,y,z'}"]],
            [1, fn () => [$dice->pick('{$v|wrap}', '{dump v=$a}', '{$w = $s scope=parent}')]],
            [$this->includable ? 8 : 0, fn () => [$this->call()]],
            [$this->items ? 1 : 0, fn () => ['{if ', $this->value(), $dice->pick('}{break}', '}{continue}'), '{/if}']],
            [$depth ? 5 : 0, fn () => ['{if ', $this->value(), '}', $this->body($depth - 1), '{else}-{/if}']],
            [$depth ? 8 : 0, fn () => $this->loop($depth - 1)],
        ]));
    }

    /** @return list<string|Piece> */
    private function loop(int $depth): array
    {
        $dice = $this->dice;
        [$key, $item] = [$dice->maybe(30, "\${$this->name()} => "), $this->name()];
        $opening = "{foreach \${$dice->pick('list', 'list', 'map', 'none')} as $key\$$item}";
        $this->items[] = $item;
        $body = $this->body($depth);
        array_pop($this->items);
        return [$opening, $body, $dice->maybe(20, '{foreachelse}empty'), '{/foreach}'];
    }

    private function call(): Piece
    {
        $includes = array_map(static fn (string $name) => "include '$name'", $this->includable);
        return Piece::optional("{{$this->dice->pick(...$includes, ...$this->functions)}", $this->attributes(), '}');
    }

    private function attributes(): Piece
    {
        $names = array_filter(self::NAMES, fn () => $this->dice->chance(20));
        return Piece::optional(...array_map(fn (string $name) => Piece::optional(" $name=", $this->value()), $names));
    }

    private function functionDefinition(): Piece
    {
        $name = 'f' . $this->dice->serial();
        $definition = Piece::optional("{function $name", $this->attributes(), '}', $this->body(2), '{/function}');
        $this->functions[] = $name;
        return $definition;
    }
}
