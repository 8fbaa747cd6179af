<?php

declare(strict_types=1);

namespace SmartyNative\Generator;

/** The object that templates are given. */
class Record
{
    public string $name = 'R&D';
    public int $size = 3;
    /** @var list<string> */
    public array $tags = ['x', 'y'];

    public function twice(mixed $value): string
    {
        return str_repeat((string) json_encode($value), 2);
    }

    public function itself(): self
    {
        return $this;
    }

    public function __toString(): string
    {
        return '<record>';
    }
}
