<?php

declare(strict_types=1);

namespace WidgetWorld\Pages;

use WidgetWorld\Http\{Refusal, Request, Response};
use WidgetWorld\Model\User;
use WidgetWorld\Storage\Reports;
use WidgetWorld\View;

/** Where managers read the reports of their own sales people. */
final class TeamPage
{
    public function __construct(
        private readonly View $view,
        private readonly Reports $reports,
        private readonly User $manager,
    ) {
    }

    public function list(): Response
    {
        return $this->view->page('team.tpl', ['reports' => $this->reports->writtenFor($this->manager)]);
    }

    public function show(Request $request): Response
    {
        $report = $this->reports->find((int) $request->query('author'), $request->query('week'));
        if ($report?->author->managerId !== $this->manager->id) {
            throw Refusal::notFound();
        }
        $this->view->assign_by_ref('report', $report);
        return $this->view->page('team_report.tpl');
    }
}
