<?php

declare(strict_types=1);

namespace WidgetWorld;

use DateTimeImmutable;
use WidgetWorld\Http\{Refusal, Request, Response, Session};
use WidgetWorld\Model\{User, Week};
use WidgetWorld\Pages\{ExpensesPage, LoginPage, PriceListPage, ReportPage, SearchPage, TeamPage};
use WidgetWorld\Storage\{Database, DataFolder, Outbox, Reports, Users, Widgets};

/** Decides who may ask for what, and hands each request to its page. */
final class Application
{
    private readonly Session $session;
    private readonly View $view;
    private readonly Database $database;
    private readonly Users $users;

    public function __construct(private readonly DataFolder $data, private readonly DateTimeImmutable $now)
    {
        $this->session = new Session($data->folder('sessions'));
        $this->view = new View($data);
        $this->database = new Database($data->file('widget-world.sqlite'), Week::of($now));
        $this->users = new Users($this->database);
    }

    public function answer(Request $request): Response
    {
        $user = $this->users->find($this->session->userId());
        $this->view->assign_by_ref('user', $user);
        $this->view->assign('csrf_token', $this->session->csrfToken());

        if (!$user && $request->path !== '/login') {
            return Response::redirect('/login');
        }
        try {
            if ($request->method === 'POST' && !$this->session->accepts($request->field('csrf_token'))) {
                throw Refusal::staleForm();
            }
            return $this->route($request, $user);
        } catch (Refusal $refusal) {
            return $this->view->page('refusal.tpl', ['reason' => $refusal->getMessage()], $refusal->getCode());
        }
    }

    private function route(Request $request, ?User $user): Response
    {
        $login = new LoginPage($this->view, $this->session, $this->users);
        $reports = new Reports($this->database, $this->users);

        return match ("$request->method $request->path") {
            'GET /login' => $user ? Response::redirect('/') : $login->show(),
            'POST /login' => $login->logIn($request),
            'POST /logout' => $login->logOut(),
            'GET /' => $this->view->page('menu.tpl'),
            'GET /prices' => (new PriceListPage($this->view, new Widgets($this->database)))->show(),
            'GET /search' => (new SearchPage($this->view, new Widgets($this->database)))->show($request),
            'GET /report' => $this->reportPage($user, $reports)->show($request),
            'POST /report' => $this->reportPage($user, $reports)->save($request),
            'GET /team' => $this->teamPage($user, $reports)->list(),
            'GET /team/report' => $this->teamPage($user, $reports)->show($request),
            'GET /expenses' => $this->expensesPage($user, $reports)->show(),
            default => throw Refusal::notFound(),
        };
    }

    private function reportPage(User $user, Reports $reports): ReportPage
    {
        self::admit($user, 'sales');
        $notifier = new Notifier($this->view, $this->users, new Outbox($this->data->folder('outbox')), $this->now);
        return new ReportPage($this->view, $this->session, $reports, $notifier, $user, Week::of($this->now));
    }

    private function teamPage(User $user, Reports $reports): TeamPage
    {
        self::admit($user, 'manager');
        return new TeamPage($this->view, $reports, $user);
    }

    private function expensesPage(User $user, Reports $reports): ExpensesPage
    {
        self::admit($user, 'manager', 'accountant');
        return new ExpensesPage($this->view, $reports);
    }

    private static function admit(User $user, string ...$roles): void
    {
        if (!in_array($user->role, $roles, true)) {
            throw Refusal::forbidden();
        }
    }
}
