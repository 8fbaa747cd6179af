<?php

declare(strict_types=1);

namespace WidgetWorld\Model;

/**
 * A sales person's customer contacts in one week.
 *
 * @property-read User $author
 * @property-read Week $week
 * @property-read string $headline
 * @property-read list<Visit> $visits
 * @property-read int $orders The week's total, in cents.
 * @property-read int $expenses The week's total, in cents.
 */
final class Report extends Record
{
    /** @param list<Visit> $visits */
    public function __construct(User $author, Week $week, string $headline, array $visits)
    {
        parent::__construct(compact('author', 'week', 'headline', 'visits') + [
            'orders' => array_sum(array_column($visits, 'orders')),
            'expenses' => array_sum(array_column($visits, 'expenses')),
        ]);
    }
}
