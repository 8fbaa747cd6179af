<?php

declare(strict_types=1);

namespace WidgetWorld\Forms;

use WidgetWorld\Model\{Money, Record, Visit};

/**
 * A visit as it is typed, which is kept even when it is wrong so that the user can correct it.
 *
 * @property-read string $day
 * @property-read string $customer
 * @property-read string $notes
 * @property-read string $orders
 * @property-read string $expenses
 * @property-read bool $blank
 * @property-read array<string, string> $problems By field.
 */
final class VisitRow extends Record
{
    private const BLANK = ['day' => '', 'customer' => '', 'notes' => '', 'orders' => '', 'expenses' => ''];
    private const AMOUNT = 'as an amount from 0 to 9,999,999.99.';

    /** @param array<string, string> $typed */
    public function __construct(array $typed = [])
    {
        $row = array_map(trim(...), array_intersect_key($typed, self::BLANK)) + self::BLANK;
        $blank = implode($row) === '';
        parent::__construct($row + ['blank' => $blank, 'problems' => $blank ? [] : self::check($row)]);
    }

    public static function of(Visit $visit): self
    {
        return new self([
            'day' => (string) $visit->day,
            'customer' => $visit->customer,
            'notes' => $visit->notes,
            'orders' => $visit->orders ? Money::format($visit->orders) : '',
            'expenses' => $visit->expenses ? Money::format($visit->expenses) : '',
        ]);
    }

    /** Only for a row that is neither blank nor has problems. */
    public function toVisit(): Visit
    {
        return new Visit(
            (int) $this->day,
            $this->customer,
            $this->notes,
            Money::parse($this->orders),
            Money::parse($this->expenses),
        );
    }

    /**
     * @param array<string, string> $row
     * @return array<string, string>
     */
    private static function check(array $row): array
    {
        return array_filter([
            'day' => isset(Visit::DAYS[$row['day']]) ? null : 'Choose the day.',
            'customer' => $row['customer'] === ''
                ? 'Name the customer.'
                : Line::problem($row['customer'], "the customer's name", 80),
            'notes' => Line::problem($row['notes'], 'the notes', 200),
            'orders' => Money::parse($row['orders']) === null ? 'Write the orders ' . self::AMOUNT : null,
            'expenses' => Money::parse($row['expenses']) === null ? 'Write the expenses ' . self::AMOUNT : null,
        ]);
    }
}
