<?php

declare(strict_types=1);

namespace SmartyNative\Generator;

/** The forms that only some versions of the language have. */
final class Forms
{
    /** `??` and `?:` */
    public readonly bool $shortTernaries;
    /** `is not in` and `matches` */
    public readonly bool $newerOperators;
    /** `{child}` and `{parent}`, also with `block_` before them, and `scope` in `{config_load}` */
    public readonly bool $olderTags;
    /** Smarty 2's language, which has makers of its own */
    public readonly bool $isSmarty2;
    /** `escape_html`, `lower`, `truncate` and `strip_tags`, which earlier copies of Smarty 4 apply without a cast */
    public readonly bool $castingModifiers;

    public function __construct(string $version)
    {
        $majorVersion = (int) $version;
        $this->castingModifiers = version_compare($version, '4.5', '>=');
        $this->shortTernaries = $this->newerOperators = $majorVersion >= 5;
        $this->olderTags = $majorVersion < 5;
        $this->isSmarty2 = $majorVersion === 2;
    }
}
