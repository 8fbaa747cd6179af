<?php

declare(strict_types=1);

namespace SmartyNative\Generator;

/** Makes the tags and text of one template. */
final class Statements
{
    public const SPACES = ["\n", "\n", "\n", ' ', '  ', "\n\n", "\n  ", " \n", "\t", "\r\n", "\n\t\n"];
    public const TEXTS = [
        'a', 'word', 'two words', '<b>', '</b>', '<p> x </p>', 'é', '{ x }', '}', '<?php', '?>', '<%', '\\', '"', "'",
        '$a', '0', '<pre> p </pre>', "<textarea>\n t\n</textarea>",
    ];
    private const SCOPES = ['parent', 'parent', 'root', 'global', 'tpl_root', 'smarty'];

    private Expressions $values;
    /** How many loops `{break}` could leave. */
    private int $loops = 0;
    /** @var list<string> the blocks that enclose the current place */
    private array $openBlocks = [];
    /** @var list<string> */
    private array $functions = [];

    /**
     * @param array<string, bool> $includable templates that cannot lead back to this one, and whether each is
     *     included `inline`. Smarty 4 can hang on a template that is included in both ways.
     * @param array<string, string> $blocks those that this template may define, each with the relative that it may
     *     draw on, `parent` or `child`. With both, a block could include itself.
     */
    public function __construct(
        private readonly Dice $dice,
        private readonly Forms $forms,
        private readonly array $includable,
        private readonly array $blocks = [],
        private readonly bool $hasParent = false,
    ) {
        $this->values = new Expressions($dice, $forms);
    }

    public function template(): Piece
    {
        // A function can call only those before it, so there is no recursion.
        $functions = $this->dice->chance(25) ? $this->dice->several(1, 2, $this->functionDefinition(...)) : [];
        $blocks = $this->blocks === [] ? [] : $this->dice->several(1, 3, fn () => $this->block(2));
        return Piece::optional(...$functions, ...[$this->body(2)], ...$blocks);
    }

    private function body(int $depth): Piece
    {
        $statement = fn () => Piece::optional($this->statement($depth), $this->space());
        return Piece::optional($this->space(), ...$this->dice->several(1, $depth > 1 ? 4 : 2, $statement));
    }

    private function space(): Piece
    {
        return Piece::optional($this->dice->maybe(55, $this->dice->pick(...self::SPACES)));
    }

    private function statement(int $depth): Piece
    {
        $dice = $this->dice;
        $when = static fn (mixed $applies, int $weight) => $applies ? $weight : 0;
        $nests = $depth > 0;
        return $dice->weighted([
            [10, fn () => Piece::optional($dice->pick(...self::TEXTS))],
            [20, $this->printing(...)],
            [9, $this->assignment(...)],
            [4, $this->oddment(...)],
            [3, fn () => Probes::statement($dice, $this->values->assignable(), $dice->pick('7', '$s'))],
            [$when($this->includable, 6), $this->inclusion(...)],
            [$when($this->functions, 8), $this->call(...)],
            [$when($this->loops, 5), $this->jump(...)],
            [$when($this->openBlocks, 8), $this->inherited(...)],
            [$when($nests, 8), fn () => $this->conditional($depth - 1)],
            [$when($nests, 6), fn () => $this->foreachLoop($depth - 1)],
            [$when($nests, 5), fn () => $this->countingLoop($depth - 1)],
            [$when($nests, 3), fn () => $this->capture($depth - 1)],
            [$when($nests, 4), fn () => $this->enclosed('strip', '', $this->body($depth - 1))],
            [$when($nests, 2), fn () => $this->enclosed($dice->pick('box', 'nocache'), '', $this->apart($depth - 1))],
            [$when($nests && $this->blocks, 4), fn () => $this->block($depth - 1)],
        ]);
    }

    private function printing(): Piece
    {
        $flag = $this->dice->maybe(8, $this->dice->pick(' nofilter', ' nocache', ' '));
        return Piece::optional('{', $this->values->whole($this->dice->between(0, 3)), $flag, '}');
    }

    private function assignment(): Piece
    {
        $dice = $this->dice;
        [$name, $value] = [$this->values->assignable(), $this->values->whole(1)];
        $scope = Piece::optional($dice->maybe(30, " scope={$dice->pick(...self::SCOPES)}"));
        return Piece::optional(...$dice->weighted([
            [5, fn () => ["{\$$name", $dice->pick('=', ' = '), $value, $scope, '}']],
            [3, fn () => ["{assign var={$dice->pick($name, "'$name'")} value=", $value, $scope, '}']],
            [1, fn () => ["{assign '$name' ", $this->values->text(0), $scope, '}']],
            [2, fn () => ['{append var=bag value=', $value, $dice->maybe(30, " index='k'"), $scope, '}']],
            [2, fn () => ['{$bag', $dice->pick('[]', '.k', '[0]', "['x']['y']"), ' = ', $value, $scope, '}']],
            [1, fn () => ['{$n', $dice->pick('++', '--'), '}']],
        ]));
    }

    private function oddment(): Piece
    {
        $dice = $this->dice;
        $scope = $this->forms->olderTags ? $dice->maybe(30, " scope={$dice->pick('parent', 'root')}") : '';
        return Piece::optional(...$dice->weighted([
            [3, fn () => [$dice->pick('{* note *}', "{* two\nlines *}", '{ldelim}', '{rdelim}')]],
            [2, fn () => ['{literal}', $this->space(), '{$a}', $this->space(), '{/literal}']],
            [2, fn () => ['{dump v=', $this->values->whole(1), $dice->pick('', ' w=word', "\n w=\$list"), '}']],
            [2, fn () => ['{$bag|wrap}']],
            [2, fn () => ["{config_load 'site.conf'", $dice->maybe(50, " section='part'"), $scope, '}']],
        ]));
    }

    private function inclusion(): Piece
    {
        $dice = $this->dice;
        $name = $dice->pick(...array_keys($this->includable));
        return Piece::optional(
            '{include ' . $dice->maybe(70, 'file=') . "'$name'",
            $this->parameter(),
            Piece::optional($dice->maybe(25, " scope={$dice->pick(...self::SCOPES)}")),
            Piece::optional($dice->maybe(15, " assign={$this->values->assignable()}")),
            $this->includable[$name] ? ' inline}' : '}',
        );
    }

    private function parameter(): Piece
    {
        $name = $this->values->assignable();
        return $this->dice->chance(50) ? Piece::optional(" $name=", $this->values->scalar(1)) : Piece::optional();
    }

    private function functionDefinition(): Piece
    {
        // Functions are shared between templates, so names that differ keep an include from redefining its caller.
        $name = 'f' . $this->dice->serial();
        $default = $this->dice->maybe(50, " {$this->values->assignable()}={$this->dice->pick('1', "'d'")}");
        $definition = $this->enclosed('function', " {$this->dice->maybe(50, 'name=')}$name$default", $this->apart(1));
        $this->functions[] = $name;
        return Piece::optional($definition, $this->space());
    }

    private function call(): Piece
    {
        $callee = $this->dice->pick('', 'call ', 'call name=') . $this->dice->pick(...$this->functions);
        $assign = $this->dice->maybe(15, " assign={$this->values->assignable()}");
        return Piece::optional('{' . $callee, $this->parameter(), Piece::optional($assign), '}');
    }

    private function conditional(int $depth): Piece
    {
        $dice = $this->dice;
        $otherwise = fn () => Piece::optional(
            $dice->pick('{elseif ', '{else if '),
            $this->values->condition(1),
            '}',
            $this->body($depth),
        );
        $branches = [$this->body($depth), ...$dice->several(0, 1, $otherwise), $this->alternative('else', $depth)];
        return Piece::optional(...['{if ', $this->values->condition(), '}', ...$branches, '{/if}']);
    }

    private function alternative(string $tag, int $depth): Piece
    {
        return $this->dice->chance(35) ? Piece::optional('{' . $tag . '}', $this->body($depth)) : Piece::optional();
    }

    private function foreachLoop(int $depth): Piece
    {
        $dice = $this->dice;
        [$item, $name] = [$dice->pick('v', 'w'), $dice->pick('outer', 'inner')];
        $from = $dice->chance(92) ? $this->values->collection() : $dice->pick('$missing', '$any', '$object', '$bag');
        $properties = ['index', 'iteration', 'first', 'last', 'total', 'show'];
        $values = ["\$$item|wrap", "\$$item@key", ...preg_filter('/^/', "\$$item@", $properties)];
        $named = [...$values, '$k', ...preg_filter('/^/', "\$smarty.foreach.$name.", $properties)];
        [$head, $values] = $dice->pick(
            [[$from, " as \$$item"], $values],
            [[$from, " as \$k => \$$item"], [...$values, '$k']],
            [['from=', $from, " item=$item key=k name=$name"], $named],
        );
        $body = $this->loopBody($depth, $values);
        $after = Piece::optional($dice->maybe(25, '{' . $dice->pick(...$values) . '}'));
        $else = $this->alternative('foreachelse', $depth);
        return Piece::optional(...['{foreach ', ...$head, '}', $body, $else, '{/foreach}', $after]);
    }

    /** The limits are literal, and nothing else assigns the counters, so these loops end. */
    private function countingLoop(int $depth): Piece
    {
        $dice = $this->dice;
        $counter = '$i' . $dice->serial();
        [$from, $to] = [$dice->between(-1, 3), $dice->between(-1, 4)];
        $step = $dice->maybe(35, ' step' . $dice->pick(' 2', ' -1', ' -2'));
        $max = $dice->maybe(20, " max={$dice->between(0, 3)}");
        $start = $dice->maybe(35, " start={$dice->between(-3, 3)}");
        $loop = $dice->pick('$list', '$list', '$none', '3', '$missing');
        $for = ['$i', ...preg_filter('/^/', '$i@', ['iteration', 'first', 'last', 'total'])];
        $section = preg_filter('/^/', '$smarty.section.s.', [
            'index', 'index_prev', 'index_next', 'iteration', 'rownum', 'first', 'last', 'total', 'loop', 'show',
        ]);
        [$tag, $head, $values] = $dice->pick(
            ['for', "{for \$i=$from to $to$step$max}", $for],
            ['for', "{for $counter=$from; $counter<$to; $counter++}", [$counter]],
            ['while', "{{$counter}=$from}{while $counter < $to}{{$counter}=$counter+1}", [$counter]],
            ['section', "{section name=s loop=$loop$start" . strtr($step, ['p ' => 'p=']) . "$max}", $section],
        );
        // An inner loop with the same variable could set the outer one back for ever.
        $unique = $dice->serial();
        [$head, $values] = array_map(
            static fn (string|array $code) => preg_replace('/(\$i|name=s|section\.s)\b/', "\${1}$unique", $code),
            [$head, $values],
        );
        $else = $tag === 'while' ? '' : $this->alternative("{$tag}else", $depth);
        return Piece::optional($head, $this->loopBody($depth, $values), $else, "{/$tag}");
    }

    /** @param list<string> $values */
    private function loopBody(int $depth, array $values): Piece
    {
        $outer = $this->values->loopValues;
        $this->values->loopValues = [...$outer, ...$values];
        $this->loops++;
        $body = Piece::optional(Piece::optional('{' . $this->dice->pick(...$values) . '}'), $this->body($depth));
        $this->loops--;
        $this->values->loopValues = $outer;
        return $body;
    }

    private function jump(): Piece
    {
        $levels = $this->dice->maybe(30, ' ' . $this->dice->between(1, $this->loops));
        $jump = Piece::optional('{' . $this->dice->pick('break', 'continue') . "$levels}");
        return Piece::optional('{if ', $this->values->condition(0), '}', $jump, $this->space(), '{/if}');
    }

    private function capture(int $depth): Piece
    {
        $assign = " assign={$this->values->assignable()}";
        $target = $this->dice->pick('', ' name=kept', " 'kept'", $assign, ' append=bag');
        return $this->enclosed('capture', $target, $this->apart($depth));
    }

    private function block(int $depth): Piece
    {
        $dice = $this->dice;
        // A block that contains itself, in any template, would never end: inner ones come later in the list.
        $names = array_keys($this->blocks);
        $isNested = $this->openBlocks !== [];
        $names = array_slice($names, $isNested ? array_search(end($this->openBlocks), $names, true) + 1 : 0);
        if ($names === []) {
            return Piece::optional();
        }
        $this->openBlocks[] = $name = $dice->pick(...$names);
        $body = $this->apart($depth);
        array_pop($this->openBlocks);
        $extends = !$isNested && $this->blocks[$name] === 'parent';
        $flag = $dice->maybe(35, $extends ? $dice->pick(' append', ' prepend') : ' hide');
        $block = $this->enclosed('block', " {$dice->maybe(50, 'name=')}'$name'$flag", $body);
        return Piece::optional($block, $this->space());
    }

    /** What a block takes from the parent's or the child's version of it. */
    private function inherited(): Piece
    {
        $relative = $this->blocks[end($this->openBlocks)];
        if ($relative === 'parent' && !$this->hasParent) {
            return $this->printing();
        }
        $isTag = $this->forms->olderTags && $this->dice->chance(25);
        return Piece::optional('{' . ($isTag ? $this->dice->maybe(50, 'block_') : '$smarty.block.') . "$relative}");
    }

    /** A body that `{break}` must not leave. */
    private function apart(int $depth): Piece
    {
        [$loops, $this->loops] = [$this->loops, 0];
        $body = $this->body($depth);
        $this->loops = $loops;
        return $body;
    }

    private function enclosed(string $tag, string $attributes, Piece $body): Piece
    {
        return Piece::optional('{' . $tag . $attributes . '}', $body, "{/$tag}");
    }
}
