<?php

declare(strict_types=1);

namespace WidgetWorld\Pages;

use WidgetWorld\Http\Response;
use WidgetWorld\Storage\Reports;
use WidgetWorld\View;

/** What each week's visits cost, beside what they brought in. */
final class ExpensesPage
{
    public function __construct(private readonly View $view, private readonly Reports $reports)
    {
    }

    public function show(): Response
    {
        $reports = $this->reports->all();
        return $this->view->page('expenses.tpl', [
            'reports' => $reports,
            'orders' => array_sum(array_column($reports, 'orders')),
            'expenses' => array_sum(array_column($reports, 'expenses')),
        ]);
    }
}
