<?php

declare(strict_types=1);

namespace WidgetWorld\Tests;

use RuntimeException;

use function SmartyNative\Tests\expect;

/** Every page and mail of a walk, in order, with the CSRF tokens masked. */
final class Transcript
{
    /** @var array<string, string> */
    private array $entries = [];

    public function add(string $name, string $bytes): void
    {
        $number = count($this->entries) + 1;
        $this->entries["$number, $name"] = preg_replace('/name="csrf_token" value="\K\w+/', 'TOKEN', $bytes);
    }

    public function requireSameAs(self $upstream): void
    {
        expect(array_keys($this->entries) === array_keys($upstream->entries), 'the same requests on both engines');
        foreach ($upstream->entries as $name => $expected) {
            $actual = $this->entries[$name];
            if ($actual !== $expected) {
                $offset = strspn($actual ^ $expected, "\0");
                $near = fn (string $bytes) => addcslashes(substr($bytes, max(0, $offset - 60), 120), "\0..\37");
                throw new RuntimeException(
                    "Answer $name differs at byte $offset.\nupstream:  {$near($expected)}\nextension: {$near($actual)}",
                );
            }
        }
    }
}
