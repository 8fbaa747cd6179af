<?php

declare(strict_types=1);

namespace WidgetWorld\Pages;

use WidgetWorld\Forms\ReportForm;
use WidgetWorld\Http\{Refusal, Request, Response, Session};
use WidgetWorld\Model\{Report, User, Visit, Week};
use WidgetWorld\Storage\Reports;
use WidgetWorld\{Notifier, View};

/** Where a sales person writes this week's report, or recalls an earlier one. */
final class ReportPage
{
    private const WEEKS_OFFERED = 12;

    public function __construct(
        private readonly View $view,
        private readonly Session $session,
        private readonly Reports $reports,
        private readonly Notifier $notifier,
        private readonly User $author,
        private readonly Week $thisWeek,
    ) {
    }

    public function show(Request $request): Response
    {
        $report = $this->recall($this->chosenWeek($request));
        return $this->render($report, ReportForm::of($report), 200);
    }

    public function save(Request $request): Response
    {
        $week = $this->chosenWeek($request);
        $form = ReportForm::submitted($request->field('headline'), $request->rows('visits'));
        if ($form->problems) {
            return $this->render($this->recall($week), $form, 422);
        }
        $report = $form->toReport($this->author, $week);
        $this->reports->save($report);
        $this->notifier->announce($report);
        $this->session->leaveNotice('Saved. A mail to your manager is in the outbox.');
        return Response::redirect("/report?week=$week->id");
    }

    private function chosenWeek(Request $request): Week
    {
        $id = $request->query('week');
        $week = $id === '' ? $this->thisWeek : Week::fromId($id);
        return $week && $week->id <= $this->thisWeek->id ? $week : throw Refusal::badWeek();
    }

    private function recall(Week $week): Report
    {
        return $this->reports->find($this->author->id, $week->id) ?? new Report($this->author, $week, '', []);
    }

    private function render(Report $report, ReportForm $form, int $status): Response
    {
        $recent = array_map($this->thisWeek->earlier(...), range(0, self::WEEKS_OFFERED - 1));
        $this->view->assign_by_ref('report', $report);
        $this->view->assign_by_ref('form', $form);
        return $this->view->page('report.tpl', [
            'weeks' => array_column([...$recent, $report->week], 'label', 'id'),
            'days' => Visit::DAYS,
            'reports' => $this->reports->writtenBy($this->author),
            'notice' => $this->session->takeNotice(),
        ], $status);
    }
}
