<?php

declare(strict_types=1);

namespace WidgetWorld;

use DateTimeImmutable;
use WidgetWorld\Model\Report;
use WidgetWorld\Storage\{Outbox, Users};

/** Tells a manager of a saved report. The whole mail, headers included, is a template. */
final class Notifier
{
    public function __construct(
        private readonly View $view,
        private readonly Users $users,
        private readonly Outbox $outbox,
        private readonly DateTimeImmutable $now,
    ) {
    }

    public function announce(Report $report): void
    {
        $manager = $this->users->find($report->author->managerId);
        $this->view->assign_by_ref('manager', $manager);
        $this->view->assign_by_ref('report', $report);
        $this->view->assign('date', $this->now->format(DATE_RFC2822));
        $this->outbox->put($this->view->fetch('mail/notification.tpl'), $this->now);
    }
}
