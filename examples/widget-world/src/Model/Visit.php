<?php

declare(strict_types=1);

namespace WidgetWorld\Model;

/**
 * One contact with a customer.
 *
 * @property-read int $day A key of DAYS.
 * @property-read string $dayName
 * @property-read string $customer
 * @property-read string $notes
 * @property-read int $orders In cents.
 * @property-read int $expenses In cents.
 */
final class Visit extends Record
{
    public const DAYS = [1 => 'Mon', 'Tue', 'Wed', 'Thu', 'Fri', 'Sat', 'Sun'];

    public function __construct(int $day, string $customer, string $notes, int $orders, int $expenses)
    {
        parent::__construct(compact('day', 'customer', 'notes', 'orders', 'expenses') + [
            'dayName' => self::DAYS[$day],
        ]);
    }
}
