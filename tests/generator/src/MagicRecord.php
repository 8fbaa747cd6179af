<?php

declare(strict_types=1);

namespace SmartyNative\Generator;

/** A record with a declared property that is unset, as the proxies of object-relational mappers have. */
final class MagicRecord extends Record
{
    public function __construct()
    {
        unset($this->name);
    }

    public function __get(string $name): string
    {
        return "<$name>";
    }

    public function __isset(string $name): bool
    {
        return $name === 'name';
    }
}
