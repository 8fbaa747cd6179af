<?php

declare(strict_types=1);

namespace WidgetWorld\Model;

use DateTimeImmutable;

/**
 * An ISO week, from Monday to Sunday.
 *
 * @property-read string $id Such as 2025-W07. Ids sort in the order of time.
 * @property-read string $label Such as "Feb 10 – Feb 16, 2025".
 */
final class Week extends Record
{
    private function __construct(private readonly DateTimeImmutable $monday)
    {
        parent::__construct([
            'id' => $monday->format('o-\WW'),
            'label' => $monday->format('M j') . ' – ' . $monday->modify('+6 days')->format('M j, Y'),
        ]);
    }

    public static function of(DateTimeImmutable $day): self
    {
        return new self($day->modify('monday this week'));
    }

    public static function fromId(string $id): ?self
    {
        if (!preg_match('/^(\d{4})-W(\d\d)$/D', $id, $parts)) {
            return null;
        }
        $week = new self((new DateTimeImmutable())->setISODate((int) $parts[1], (int) $parts[2]));
        // PHP carries a week that the year does not have into the next year.
        return $week->id === $id ? $week : null;
    }

    public function earlier(int $weeks): self
    {
        return new self($this->monday->modify("-$weeks weeks"));
    }
}
