<?php

declare(strict_types=1);

namespace WidgetWorld\Pages;

use WidgetWorld\Http\{Request, Response, Session};
use WidgetWorld\Storage\Users;
use WidgetWorld\View;

final class LoginPage
{
    public function __construct(
        private readonly View $view,
        private readonly Session $session,
        private readonly Users $users,
    ) {
    }

    public function show(): Response
    {
        return $this->view->page('login.tpl', ['login' => '', 'failed' => false]);
    }

    public function logIn(Request $request): Response
    {
        $login = trim($request->field('login'));
        $user = $this->users->authenticate($login, $request->field('password'));
        if (!$user) {
            return $this->view->page('login.tpl', ['login' => $login, 'failed' => true], 422);
        }
        $this->session->logIn($user->id);
        return Response::redirect('/');
    }

    public function logOut(): Response
    {
        $this->session->startAfresh();
        return Response::redirect('/login');
    }
}
