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
    case ReusedItem = 'upstream warns of the counters of a loop whose item another block has reused';
    case UnrestoredLoop = 'upstream restores no variables when it leaves a loop from its else part';
    case NestedStrings = 'upstream runs the tags of an inner string before those of the outer one';
    case MergedEarly = 'upstream compiles a merged template before the page renders';
    case QuoteInImage = 'upstream lets a quote end an attribute of {html_image}';

    /** The one that explains why a trial's outcomes differ. A crash is never explained. */
    public static function explaining(Trial $trial): ?self
    {
        foreach ($trial->native->endedProcess ? [] : self::cases() as $case) {
            if ($case->shows($trial->sample, $trial->upstream, $trial->native)) {
                return $case;
            }
        }
        return null;
    }

    private function shows(Sample $sample, Outcome $upstream, Outcome $native): bool
    {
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
            self::LoopInScopedInclude => self::hasLoopInScopedInclude($sample),
            self::ReusedItem => $has('/{continue/') && $has('/{block/') && $upstream->output === $native->output
                && $upstream->warnsMoreThan($native, 'Undefined property: Smarty_Variable'),
            self::UnrestoredLoop => $has('/{foreachelse}((?!{\/foreach).)*{(break|continue)/s'),
            self::NestedStrings => $has('/"{.*\("{/') && $upstream->hasInAnyOrder($native),
            self::QuoteInImage => $has('/{html_image/')
                && substr_count($native->output ?? '', '&quot;') > substr_count($upstream->output ?? '', '&quot;')
                && $unquoted($upstream) === $unquoted($native),
            // Its syntax errors come first, its nocache assignments declare no variables in advance, and its loops
            // keep the properties that its includer mentions.
            self::MergedEarly => $merges && (
                str_contains($upstream->failure ?? '', 'CompilerException')
                || ($has('/nocache/') && $upstream->warnsMoreThan($native, 'property "value" on null'))
                || $native->warnsMoreThan($upstream, 'Undefined property: Smarty_Variable')
                || $has('/{nocache}((?!{\/nocache).)* inline}/s')
                || $has('/{block((?!{\/block).)*\$smarty\.foreach/s')
            ),
        };
    }

    private static function hasLoopInScopedInclude(Sample $sample): bool
    {
        $files = $sample->flattened()->files;
        preg_match_all("/{include (?:file=)?'([\w.]+)'[^}]* scope=/", implode("\n", $files), $included);
        return array_filter($included[1], static fn (string $name) => str_contains($files[$name], '{foreach')) !== [];
    }
}
