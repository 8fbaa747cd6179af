<?php

declare(strict_types=1);

namespace WidgetWorld\Tests;

use Closure;

use function SmartyNative\Tests\expect;

/** A working day at Widget World. Each step builds on those before it. */
final class Steps
{
    private const THIS_WEEK = '/report?week=2025-W07';
    private const VISITS = [
        ['day' => '1', 'customer' => 'Café Zürich', 'notes' => 'New', 'orders' => '1,250.5', 'expenses' => '12'],
        ['day' => '', 'customer' => '', 'notes' => '', 'orders' => '', 'expenses' => ''],
        ['day' => '4', 'customer' => ' Bicycle factory ', 'notes' => '', 'orders' => '$99.99', 'expenses' => ''],
    ];
    private const HOSTILE = '"><script>alert(1)</script>{$user->id}<?php \'); --';
    private const ESCAPED = '&quot;&gt;&lt;script&gt;alert(1)&lt;/script&gt;{$user-&gt;id}&lt;?php &#039;); --';

    private Browser $sales;
    private Browser $manager;
    private Browser $accountant;

    public function __construct(private readonly Server $server, private readonly Transcript $transcript)
    {
    }

    /** @return array<string, Closure> */
    public function all(): array
    {
        return [
            'a wrong login is refused' => $this->wrongLogin(...),
            'logging in renews the session' => $this->login(...),
            'each role has its own menu' => $this->menus(...),
            "other roles' pages are forbidden" => $this->forbiddenPages(...),
            'a form needs its own CSRF token' => $this->csrfTokens(...),
            'wrong input is explained and kept' => $this->wrongInput(...),
            'a report is saved' => $this->save(...),
            'the manager gets a mail' => $this->mail(...),
            'reports are recalled' => $this->recall(...),
            'hostile text stays text' => $this->hostileText(...),
            'text cannot add a mail header' => $this->mailHeaders(...),
            "the cached page's inserts are live" => $this->cachedPage(...),
            'logging out ends the session' => $this->logout(...),
        ];
    }

    private function wrongLogin(): void
    {
        $browser = $this->newBrowser();
        $browser->get('/report')->leadsTo('/login');
        $browser->get('/login')->is(200)->has('<title>Log in · Widget World</title>')->lacks('do not match');
        foreach ([['sales', 'wrong'], ['nobody', 'widgets'], [self::HOSTILE, ''], [['sales'], ['x']]] as $pair) {
            $browser->post('/login', array_combine(['login', 'password'], $pair))
                ->is(422)->has('do not match')->lacks('<script>');
        }
        $browser->get('/')->leadsTo('/login');
    }

    private function login(): void
    {
        $this->sales = $this->newBrowser();
        $this->sales->cookie = 'widget_world=planted';
        $this->sales->get('/login');
        expect($this->sales->cookie !== 'widget_world=planted', 'a made-up session id to be replaced');

        $before = clone $this->sales;
        $this->sales->post('/login', ['login' => 'sales', 'password' => 'widgets'])->leadsTo('/');
        $this->sales->get('/')->is(200);
        expect($this->sales->token !== $before->token, 'a new CSRF token');
        $before->get('/')->leadsTo('/login');

        $this->manager = $this->loggedInAs('manager');
        $this->accountant = $this->loggedInAs('accountant');
    }

    private function menus(): void
    {
        $this->sales->get('/')->is(200)->has('"/report"', '"/prices"')->lacks('"/team"', '"/expenses"');
        $this->manager->get('/')->is(200)->has('"/team"', '"/expenses"', '"/prices"')->lacks('"/report"');
        $this->accountant->get('/')->is(200)->has('"/expenses"', '"/prices"')->lacks('"/report"', '"/team"');
    }

    private function forbiddenPages(): void
    {
        $this->sales->get('/team')->is(403)->has('Your role does not have access');
        $this->sales->get('/expenses')->is(403);
        $this->accountant->get('/team/report?author=2&week=2025-W06')->is(403);
        $this->manager->post(self::THIS_WEEK, ['visits' => self::VISITS])->is(403);
        $this->manager->get('/team/report?author=3&week=2025-W06')->is(404);
        $this->sales->get('/nowhere')->is(404)->has('no such page');
    }

    private function csrfTokens(): void
    {
        foreach ([null, '', $this->manager->token] as $token) {
            $this->sales->post(self::THIS_WEEK, ['visits' => self::VISITS, 'csrf_token' => $token])
                ->is(403)->has('This form has expired');
        }
        $this->sales->post('/logout', ['csrf_token' => null])->is(403);
        $this->newBrowser()->post('/login', ['login' => 'sales', 'password' => 'widgets'])->is(403);
        $this->expectNothingSaved();
    }

    private function wrongInput(): void
    {
        $visit = ['day' => '8', 'notes' => str_repeat('é', 201), 'orders' => '12,50', 'expenses' => '-1'];
        $this->sales->post(self::THIS_WEEK, ['visits' => [self::VISITS[0], $visit]])->is(422)->has(
            'Visit 2: Choose the day.',
            'Visit 2: Name the customer.',
            'Visit 2: Shorten the notes to 200 characters.',
            'Visit 2: Write the orders as an amount',
            'Visit 2: Write the expenses as an amount',
            'value="Café Zürich"',
            'value="12,50" inputmode="decimal" aria-invalid="true">',
        )->lacks('Visit 1:');
        foreach ([null, 'text', [['customer' => ['nested']]]] as $visits) {
            $this->sales->post(self::THIS_WEEK, ['visits' => $visits])->is(422)->has('Enter at least one visit.');
        }
        $this->sales->post(self::THIS_WEEK, ['visits' => array_fill(0, 51, self::VISITS[0])])
            ->is(422)->has('at most 50 visits');
        foreach (['2025-W08', '2024-W53', 'soon'] as $week) {
            $this->sales->get("/report?week=$week")->is(400)->has('Choose this week or an earlier one');
        }
        $this->expectNothingSaved();
    }

    private function save(): void
    {
        $this->sales->post(self::THIS_WEEK, ['headline' => 'Widgets für alle', 'visits' => self::VISITS])
            ->leadsTo(self::THIS_WEEK);
        $this->sales->get(self::THIS_WEEK)->is(200)->has('Saved.', '$1,350.49', '$12.00');
    }

    private function mail(): void
    {
        $mail = $this->onlyMail();
        expect($mail->headers['To'] === 'manager@widget-world.example', 'a mail to the manager', $mail->source);
        $subject = $mail->headers['Subject'];
        expect($subject === 'Contact report 2025-W07: Widgets für alle', 'the headline as the subject', $subject);
        expect(str_contains($mail->text, "Visits:   2\r\nOrders:   $1,350.49\r\n"), 'the totals', $mail->text);
        expect(str_contains($mail->source, 'attachment; filename="report-2025-W07.html"'), 'a named attachment');
        expect(str_contains($mail->attachment, '<td>Café Zürich</td>'), 'the visits', $mail->attachment);
    }

    private function recall(): void
    {
        $this->loggedInAs('sales')->get('/report')->is(200)->lacks('Saved.')->has(
            'value="2025-W07" selected="selected">Feb 10 – Feb 16, 2025<',
            '<tr><th scope="row">2</th><td><label><span>Day</span><select name="visits[1][day]">',
            '<option label="Thu" value="4" selected="selected">',
            'name="visits[1][customer]" value="Bicycle factory"',
            'name="visits[0][orders]" value="1,250.50"',
            '() => {unsaved = true}',
        );
        $this->sales->get('/report?week=2025-W06')->is(200)->lacks('Café Zürich')
            ->has('value="2025-W06" selected="selected"', 'value="Tool &amp; die works"', '$5,425.50');
        $this->sales->get('/report?week=2020-W53')->is(200)->has('selected="selected">Dec 28 – Jan 3, 2021<');
        $this->manager->get('/team')->is(200)->has('Widgets für alle', '/team/report?author=2&amp;week=2025-W07');
        $this->manager->get('/team/report?author=2&week=2025-W07')->is(200)->has('Café Zürich', '$1,350.49');
        $this->accountant->get('/expenses')->is(200)->has('$12.00', '$246.25');
    }

    private function hostileText(): void
    {
        $visit = ['day' => '2', 'customer' => self::HOSTILE, 'notes' => self::HOSTILE];
        $everyField = array_map(fn () => self::HOSTILE, self::VISITS[0]);
        $refused = $this->sales->post(self::THIS_WEEK, ['visits' => [$everyField]])->is(422);
        $this->sales->post(self::THIS_WEEK, ['headline' => self::HOSTILE, 'visits' => [$visit]])
            ->leadsTo(self::THIS_WEEK);
        $pages = [
            $refused,
            $this->sales->get(self::THIS_WEEK)->lacks('Café Zürich'),
            $this->manager->get('/team'),
            $this->manager->get('/team/report?author=2&week=2025-W07'),
            new Page('the attachment', 200, null, $this->onlyMail()->attachment),
        ];
        foreach ($pages as $page) {
            $page->has(self::ESCAPED)->lacks('<script>alert');
        }
    }

    private function mailHeaders(): void
    {
        $injection = "\r\nBcc: outsider@elsewhere.example\r\n\r\n--=_widget-world--";
        $this->sales->post(self::THIS_WEEK, ['headline' => "News$injection", 'visits' => self::VISITS])
            ->is(422)->has('Keep the headline to one line');

        // The form stops that, so the template's own defence is reached through the database.
        $this->server->update("UPDATE users SET name = name || ? WHERE login = 'sales'", $injection);
        $this->server->update("UPDATE users SET email = email || ? WHERE login = 'manager'", "\r\nCc: a@b.example");
        $this->sales->post(self::THIS_WEEK, ['visits' => self::VISITS])->leadsTo(self::THIS_WEEK);
        $mail = $this->onlyMail();
        expect(str_contains($mail->text, $injection), 'the name to stay in the text', $mail->text);
    }

    private function cachedPage(): void
    {
        $this->manager->get('/prices')->is(200)->has('Prepared for Manager.', '$4.50', $this->manager->token);
        $this->server->update('UPDATE widgets SET price = 777');
        $this->server->update("UPDATE users SET name = ? WHERE login = 'accountant'", self::HOSTILE);
        $token = $this->accountant->token;
        $this->accountant->get('/prices')->is(200)
            ->has('Prepared for ' . self::ESCAPED, '$4.50', $token)
            ->lacks('Manager', '$7.77', $this->manager->token);
        $this->newBrowser()->get('/prices')->leadsTo('/login');
    }

    private function logout(): void
    {
        $before = clone $this->sales;
        $this->sales->post('/logout')->leadsTo('/login');
        $this->sales->get('/report')->leadsTo('/login');
        $before->get('/report')->leadsTo('/login');
    }

    private function newBrowser(): Browser
    {
        return new Browser($this->server, $this->transcript);
    }

    private function loggedInAs(string $login): Browser
    {
        $browser = $this->newBrowser();
        $browser->get('/login');
        $browser->post('/login', ['login' => $login, 'password' => 'widgets'])->leadsTo('/');
        return $browser;
    }

    private function onlyMail(): Mail
    {
        $mails = $this->server->takeMail();
        expect(count($mails) === 1, 'one mail in the outbox, not ' . count($mails));
        $this->transcript->add('the mail', $mails[0]);
        return new Mail($mails[0]);
    }

    private function expectNothingSaved(): void
    {
        $this->sales->get(self::THIS_WEEK)->is(200)->lacks('Café Zürich');
        expect($this->server->takeMail() === [], 'an empty outbox');
    }
}
