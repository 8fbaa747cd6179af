<?php

declare(strict_types=1);

namespace SmartyNative\Generator;

use ReflectionClass;

/** How the object in a sample's data keeps its properties. It is made in the worker, since most cannot be serialised. */
enum ObjectKind: string
{
    case Plain = 'plain';
    case Magic = 'magic';
    case Hooked = 'hooked';
    case Ghost = 'lazy ghost';
    case Proxy = 'lazy proxy';

    /** As text, since older versions of PHP must be able to read this file. */
    private const HOOKED = <<<'PHP'
        namespace SmartyNative\Generator;

        class HookedRecord extends Record
        {
            public string $name = 'R&D' { get => strtolower($this->name); }
            public int $size = 3 { set => $value + 1; }
            public string $virtual { get => $this->name; }
            public private(set) int $fixed = 1;
        }

        return new HookedRecord();
        PHP;

    /** Where PHP lacks a kind, the object is plain. */
    public function make(): Record
    {
        static $hooked;
        $class = new ReflectionClass(Record::class);
        return match (true) {
            $this === self::Magic => new MagicRecord(),
            $this === self::Plain || PHP_VERSION_ID < 80400 => new Record(),
            $this === self::Hooked => clone ($hooked ??= eval(self::HOOKED)),
            $this === self::Ghost => $class->newLazyGhost(static fn () => null),
            $this === self::Proxy => $class->newLazyProxy(static fn () => new Record()),
        };
    }
}
