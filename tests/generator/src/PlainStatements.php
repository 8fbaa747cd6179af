<?php

declare(strict_types=1);

namespace SmartyNative\Generator;

/**
 * Makes templates that mostly need no PHP code, so that the extension's fast paths run them. A few names serve for all
 * variables, so that they hide each other, and now and then a plugin or a warning comes in between.
 */
final class PlainStatements
{
    public const NAMES = ['a', 'b', 'n', 's', 'v', 'w'];
    private const PROPERTIES = ['index', 'iteration', 'first', 'last', 'total', 'key', 'show'];

    /** @var list<string> */
    private array $includable = [];
    /** @var list<string> */
    private array $functions = [];
    /** @var list<string> the items of the loops that enclose the current place */
    private array $items = [];

    public function __construct(private readonly Dice $dice, private readonly Forms $forms)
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
        $functions = $this->dice->several(0, $this->forms->isSmarty2 ? 0 : 2, $this->functionDefinition(...));
        $global = Piece::optional($this->dice->maybe(20, "{assign var={$this->name()} value=global scope=global}"));
        $rounds = Piece::optional('{foreach from=$rows item=row}', $this->body(1), $this->call(), '{/foreach}');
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
        [$dice, $isLater] = [$this->dice, (int) !$this->forms->isSmarty2];
        $property = fn () => $dice->pick(...self::PROPERTIES);
        return Piece::expression($dice->weighted([
            [8, fn () => '$' . $dice->pick('a', 'b', 'n', 's', ...$this->items)],
            [1, fn () => '$' . $this->name()],
            [2, fn () => sprintf($isLater ? '(%s)' : '%s', "\${$this->name()}|default:'none'")],
            [$isLater, fn () => "isset(\${$this->name()})"],
            [3, fn () => $dice->pick('7', "'text'", '$map.name', '$real', 'null', '$smarty.template')],
            [$isLater, fn () => $dice->pick('$m + 1', 'count($list)', '$object->name')],
            [$this->items ? 4 * $isLater : 0, fn () => "\${$dice->pick(...$this->items)}@{$property()}"],
            [$this->items ? 1 : 0, fn () => '$smarty.foreach.named.' . $dice->pick('index', 'iteration', 'last')],
        ]));
    }

    private function body(int $depth): Piece
    {
        return Piece::optional(...$this->dice->several(1, 4, fn () => $this->statement($depth)));
    }

    private function statement(int $depth): Piece
    {
        [$dice, $isLater] = [$this->dice, (int) !$this->forms->isSmarty2];
        $jump = static fn () => $dice->pick('}{break}', '}{continue}');
        return Piece::optional(...$dice->weighted([
            [6, fn () => [$dice->pick(' ', "\n", ';', '<b>')]],
            [20, fn () => ['{', $this->value(), '},']],
            [8, fn () => ["{assign var={$this->name()} value=", $this->value(), '}']],
            [2, fn () => ["{cycle values='x,y,z'}"]],
            [1, fn () => ["{math equation='x + 1' x=2{$dice->pick('', " assign={$this->name()}")}}"]],
            [2, fn () => [$dice->pick('{$v|wrap}', '{$a|wrap}', '{dump v=$a}')]],
            [$isLater, fn () => [$dice->pick('{$w = $s scope=parent}', '{$n++}', '{$bag[] = 1}', '{$b = [$a]}')]],
            [5, fn () => [Probes::statement($dice, $this->name(), $dice->pick('7', '$s', "'new'"))]],
            [$this->includable ? 8 : 0, fn () => [$this->call()]],
            [$this->items ? $isLater : 0, fn () => ['{if ', $this->value(), $jump(), '{/if}']],
            [$depth ? 5 : 0, fn () => ['{if ', $this->value(), '}', $this->body($depth - 1), '{else}-{/if}']],
            [2, $this->choice(...)],
            [$depth ? 8 : 0, fn () => $this->loop($depth - 1)],
        ]));
    }

    /**
     * Compares one variable with several words.
     *
     * @return list<string|Piece>
     */
    private function choice(): array
    {
        [$dice, $name] = [$this->dice, $this->name()];
        $test = static fn () => "\$$name {$dice->pick('==', '==', '===', '!=')} '{$dice->pick('text', 'new', 'x')}'";
        $branches = "{if {$test()}}1{elseif {$test()} or {$test()}}2{else}3{/if}";
        return ["{assign var=$name value=", $this->value(), "}$branches"];
    }

    /** @return list<string|Piece> */
    private function loop(int $depth): array
    {
        $dice = $this->dice;
        [$options, $item] = [$dice->maybe(30, " key={$this->name()}") . $dice->maybe(15, ' name=named'), $this->name()];
        $opening = "{foreach from=\${$dice->pick('list', 'list', 'map', 'none')} item=$item$options}";
        $this->items[] = $item;
        $body = $this->body($depth);
        array_pop($this->items);
        return [$opening, $body, $dice->maybe(20, '{foreachelse}empty'), '{/foreach}'];
    }

    private function call(): Piece
    {
        $file = fn (string $name) => $this->dice->pick("'$name'", "'$name'", "''|cat:'$name'");
        $includes = array_map(static fn (string $name) => "include file={$file($name)}", $this->includable);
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
