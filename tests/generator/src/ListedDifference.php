<?php

declare(strict_types=1);

namespace SmartyNative\Generator;

/** The differences that docs/compatibility.md lists and that generated templates can show. */
enum ListedDifference: string
{
    case BrokenCode = 'upstream trips over its own generated code';
    case ColonAfterVariable = 'upstream takes "$a : …" in a ternary for a stream variable';
    case BlockInsideItself = 'upstream loses the parent of a block that a function enters again';
    case LeakedRawFlag = 'upstream does not escape the print that follows a tag with |escape';
    case LoopInScopedInclude = 'upstream splits the variables of a loop in a template included with a scope';
    case ReplacedItem = 'upstream warns of its own mark on an item that a plugin has replaced';
    case UnrestoredLoop = 'upstream restores no variables when it leaves a loop from its else part';
    case NestedStrings = 'upstream runs the tags of an inner string before those of the outer one';
    case MergedEarly = 'upstream compiles a merged template before the page renders';
    case QuoteInImage = 'upstream lets a quote end an attribute of {html_image}';

    private const LEAVING_ELSE = '/{foreachelse}((?!{\/foreach).)*?\K{(break|continue)/s';
    /** Text that shows where upstream has got to. */
    private const MARK = '~^~';

    /** The one that explains why a trial's outcomes differ. A crash is never explained. */
    public static function explaining(Trial $trial): ?self
    {
        foreach ($trial->native->endedProcess ? [] : self::cases() as $case) {
            if ($case->shows($trial)) {
                return $case;
            }
        }
        return null;
    }

    private function shows(Trial $trial): bool
    {
        [$sample, $upstream, $native] = [$trial->sample, $trial->reference, $trial->native];
        $sources = implode("\n", $sample->flattened()->files);
        $has = static fn (string $pattern) => preg_match($pattern, $sources) === 1;
        $says = static fn (string $pattern) => preg_match($pattern, $upstream->detail) === 1;
        // Quotes may have been escaped again, or have moved a line break.
        $unquoted = static fn (Outcome $outcome) => preg_replace('/&quot;|\\\\?"|\s/', '', $outcome->output ?? '');
        $merges = isset($sample->settings['merge_compiled_includes']) || $has('/ inline}/');
        return match ($this) {
            self::BrokenCode => $upstream->isBreakdown(),
            self::ColonAfterVariable => $says('/\? .*\$\w+ : .* - Unexpected/s'),
            self::BlockInsideItself => $says('/^inheritance: illegal/')
                && $has('/{function((?!{\/function).)*{block/s'),
            self::LeakedRawFlag => isset($sample->settings['escape_html']) && $has("/escape:'/")
                && $upstream->output !== $native->output
                && html_entity_decode($upstream->output ?? '') === html_entity_decode($native->output ?? ''),
            self::LoopInScopedInclude => self::splitsLoop($trial),
            self::ReplacedItem => $has('/{foreachelse/') && $upstream->output === $native->output
                && $upstream->warnsMoreThan($native, 'Undefined property: Smarty_Variable::$do_else'),
            self::UnrestoredLoop => $has(self::LEAVING_ELSE)
                && self::differsOnlyAfterMark($trial, $sample->replacing(self::LEAVING_ELSE, self::MARK . '$0')),
            self::NestedStrings => $has('/"{.*\("{/') && $upstream->hasInAnyOrder($native),
            self::QuoteInImage => $has('/{html_image/')
                && substr_count($native->output ?? '', '&quot;') > substr_count($upstream->output ?? '', '&quot;')
                && $unquoted($upstream) === $unquoted($native),
            // Without merging, upstream must do what the extension did. Merging moves newlines.
            self::MergedEarly => $merges && $native->withoutNewlines()
                ->differenceFrom(($trial->onUpstream)($sample->unmerged())->withoutNewlines()) === null
                && $native->withoutNewlines()->differenceFrom($upstream->withoutNewlines()) !== null,
        };
    }

    /** It shows in a loop's properties, and only if the scope makes a difference to upstream. */
    private static function splitsLoop(Trial $trial): bool
    {
        $files = $trial->sample->flattened()->files;
        preg_match_all("/{include (?:file=)?'([\w.]+)'[^}]* scope=/", implode("\n", $files), $included);
        $reading = '/{foreach\b((?!{\/foreach).)*?\K{[^{}]*(\w@\w|\$smarty\.foreach)/s';
        $names = array_filter($included[1], static fn (string $name) => preg_match($reading, $files[$name]) === 1);
        $unscoped = static fn () => $trial->sample->replacing('/{include [^}]*\K scope=\w+/', '');
        return $names !== [] && ($trial->onUpstream)($unscoped())->differenceFrom($trial->reference) !== null
            && self::differsOnlyAfterMark($trial, $trial->sample->replacing($reading, self::MARK . '$0', $names));
    }

    /** Whether upstream reaches the place that has been marked, and the outputs agree up to there. */
    private static function differsOnlyAfterMark(Trial $trial, Sample $marked): bool
    {
        $before = strstr(($trial->onUpstream)($marked)->output ?? '', self::MARK, true);
        return $before !== false && str_starts_with($trial->native->output ?? $before, $before);
    }
}
