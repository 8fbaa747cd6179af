<?php

declare(strict_types=1);

namespace SmartyNative\Generator\Smarty2;

use SmartyNative\Generator\Dice;
use SmartyNative\Generator\Piece;
use SmartyNative\Generator\Probes;
use SmartyNative\Generator\Statements as Later;

/** Makes the tags and text of one Smarty 2 template. */
final class Statements
{
    private const FOREACH_PROPERTIES = ['index', 'iteration', 'first', 'last', 'total', 'show'];
    private const SECTION_PROPERTIES = [
        'index', 'index_prev', 'index_next', 'iteration', 'rownum', 'first', 'last', 'total', 'loop', 'show',
    ];

    private Expressions $values;
    private Plugins $plugins;
    private int $openStrips = 0;

    /** @param list<string> $includable templates that cannot lead back to this one */
    public function __construct(private readonly Dice $dice, private readonly array $includable)
    {
        $this->values = new Expressions($dice);
        $this->plugins = new Plugins($dice);
    }

    public function template(): Piece
    {
        return $this->body(2);
    }

    private function body(int $depth): Piece
    {
        $statement = fn () => Piece::optional($this->statement($depth), $this->space());
        return Piece::optional($this->space(), ...$this->dice->several(1, $depth > 1 ? 4 : 2, $statement));
    }

    private function space(): Piece
    {
        return Piece::optional($this->dice->maybe(55, $this->dice->pick(...Later::SPACES)));
    }

    private function statement(int $depth): Piece
    {
        $dice = $this->dice;
        $nests = $depth > 0 ? 1 : 0;
        $inner = fn () => $this->body($depth - 1);
        $target = fn () => $dice->pick('', ' name=kept', " assign={$this->values->assignable()}");
        return $dice->weighted([
            [10, $this->text(...)],
            [20, fn () => $this->tag($this->values->value())],
            [6, fn () => $this->tag("assign var={$this->values->assignable()} value=", $this->values->attribute())],
            [7, $this->plugins->call(...)],
            [6, $this->oddment(...)],
            [3, fn () => Probes::statement($dice, $this->values->assignable(), $dice->pick('7', '$s'))],
            [$this->includable ? 6 : 0, $this->inclusion(...)],
            [8 * $nests, fn () => $this->conditional($depth - 1)],
            [6 * $nests, fn () => $this->foreachLoop($depth - 1)],
            [6 * $nests, fn () => $this->section($depth - 1)],
            [3 * $nests, fn () => Piece::optional("{capture{$target()}}", $inner(), '{/capture}')],
            [4 * $nests, fn () => $this->strip($depth - 1)],
            [2 * $nests, fn () => Piece::optional('{box}', $inner(), '{/box}')],
            [1 * $nests, fn () => $this->plugins->textFormat($inner())],
        ]);
    }

    private function text(): Piece
    {
        // A brace before a space still opens a tag. In {strip}, upstream prints its own code for PHP's tags.
        $unfit = ['{ x }', ...$this->openStrips > 0 ? ['<?php', '?>'] : []];
        return Piece::optional($this->dice->pick(...array_diff(Later::TEXTS, $unfit)));
    }

    private function strip(int $depth): Piece
    {
        $this->openStrips++;
        $body = $this->body($depth);
        $this->openStrips--;
        return Piece::optional('{strip}', $body, '{/strip}');
    }

    private function tag(string|Piece ...$parts): Piece
    {
        return Piece::optional(...['{' . $this->dice->maybe(5, ' '), ...$parts, $this->dice->maybe(5, ' ') . '}']);
    }

    private function oddment(): Piece
    {
        $dice = $this->dice;
        $scope = fn () => $dice->maybe(30, " scope={$dice->pick('local', 'parent', 'global')}");
        return Piece::optional(...$dice->weighted([
            [3, fn () => [$dice->pick('{* note *}', "{* two\nlines *}", '{ldelim}', '{rdelim}')]],
            [2, fn () => ['{literal}', $this->space(), '{$a}', $this->space(), '{/literal}']],
            [3, fn () => ['{dump v=', $this->values->attribute(), $dice->pick('', ' w = word', "\n w=\$list"), '}']],
            [2, fn () => ["{config_load file='site.conf'", $dice->maybe(50, " section='part'"), $scope(), '}']],
            [1, fn () => [$dice->pick('{php}echo $this->_tpl_vars["n"];{/php}', '{eval var=$s}', '{dump|upper v=a}')]],
        ]));
    }

    private function inclusion(): Piece
    {
        [$dice, $values] = [$this->dice, $this->values];
        return $this->tag(
            "include file='{$dice->pick(...$this->includable)}'",
            Piece::optional(...$dice->chance(50) ? [" {$values->assignable()}=", $values->attribute()] : []),
            Piece::optional($dice->maybe(15, " assign={$values->assignable()}")),
        );
    }

    private function conditional(int $depth): Piece
    {
        $otherwise = fn () => Piece::optional($this->tag('elseif ', $this->values->condition(1)), $this->body($depth));
        $branches = [$this->body($depth), ...$this->dice->several(0, 1, $otherwise), $this->otherwise('else', $depth)];
        return Piece::optional(...['{if ', $this->values->condition(), '}', ...$branches, '{/if}']);
    }

    private function otherwise(string $tag, int $depth): Piece
    {
        return $this->dice->chance(35) ? Piece::optional('{' . $tag . '}', $this->body($depth)) : Piece::optional();
    }

    private function foreachLoop(int $depth): Piece
    {
        $dice = $this->dice;
        [$item, $name] = [$dice->pick('v', 'w'), $dice->pick('outer', 'inner')];
        $from = $dice->chance(88) ? $this->values->collection() : $dice->pick('$missing', '$any', '$object');
        $properties = preg_filter('/^/', "\$smarty.foreach.$name.", self::FOREACH_PROPERTIES);
        $options = [Piece::optional($dice->maybe(70, ' key=k')), Piece::optional($dice->maybe(80, " name=$name"))];
        $head = ['from=', $from, " item=$item", ...$options];
        return $this->loop('foreach', $head, ["\$$item", "\$$item", '$k', ...$properties], $depth);
    }

    private function section(int $depth): Piece
    {
        $dice = $this->dice;
        // An inner section with the same name could set the outer one back for ever.
        $name = 's' . $dice->serial();
        $head = [
            "name=$name",
            Piece::optional($dice->maybe(92, " loop={$dice->pick('$list', '$rows', '$none', '3', '$missing', '$n')}")),
            Piece::optional($dice->maybe(30, " start={$dice->between(-3, 3)}")),
            Piece::optional($dice->maybe(30, " step={$dice->pick(2, -1, -2, 0)}")),
            Piece::optional($dice->maybe(20, " max={$dice->between(-1, 3)}")),
            Piece::optional($dice->maybe(15, " show={$dice->pick('$any', 'false', 'true')}")),
        ];
        $properties = preg_filter('/^/', "\$smarty.section.$name.", self::SECTION_PROPERTIES);
        $values = ["\$list[$name]", "\$rows[$name].id", "\$list[$name.index_next]", "%$name.rownum%", ...$properties];
        return $this->loop('section', $head, $values, $depth);
    }

    /**
     * @param list<string|Piece> $head
     * @param list<string> $values what the loop lets a template read
     */
    private function loop(string $tag, array $head, array $values, int $depth): Piece
    {
        $dice = $this->dice;
        $printed = static fn (int $percent) => Piece::optional($dice->maybe($percent, "{{$dice->pick(...$values)}}"));
        $outer = $this->values->loopValues;
        $this->values->loopValues = [...$outer, ...$values];
        $body = Piece::optional($printed(100), $this->body($depth));
        $this->values->loopValues = $outer;
        $end = [$this->otherwise("{$tag}else", $depth), "{/$tag}", $printed(25)];
        return Piece::optional(...['{' . "$tag ", ...$head, '}', $body, ...$end]);
    }
}
