<?php

declare(strict_types=1);

namespace SmartyNative\Generator;

use Closure;
use Random\Engine\Xoshiro256StarStar;
use Random\Randomizer;

/** Seeded choices. */
final class Dice
{
    private Randomizer $random;
    private int $serial = 0;

    public function __construct(int $seed)
    {
        $this->random = new Randomizer(new Xoshiro256StarStar($seed));
    }

    public function between(int $least, int $most): int
    {
        return $this->random->getInt($least, $most);
    }

    /** A number that was not given out before, for names that must differ. */
    public function serial(): int
    {
        return ++$this->serial;
    }

    public function chance(int $percent): bool
    {
        return $this->between(1, 100) <= $percent;
    }

    public function pick(mixed ...$choices): mixed
    {
        return $choices[$this->between(0, count($choices) - 1)];
    }

    /** The text, or else nothing. */
    public function maybe(int $percent, string $text): string
    {
        return $this->chance($percent) ? $text : '';
    }

    /**
     * Runs one of the makers. A weight of zero rules one out.
     *
     * @param list<array{int, Closure}> $makers each after its weight
     */
    public function weighted(array $makers): mixed
    {
        $roll = $this->between(1, array_sum(array_column($makers, 0)));
        foreach ($makers as [$weight, $make]) {
            $roll -= $weight;
            if ($roll <= 0) {
                break;
            }
        }
        return $make();
    }

    /** @return list<mixed> */
    public function several(int $least, int $most, Closure $make): array
    {
        return array_map(static fn () => $make(), array_fill(0, $this->between($least, $most), null));
    }
}
