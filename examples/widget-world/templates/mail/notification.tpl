{* Neither quoted-printable nor base64 can contain "=_", so no text can pass for the boundary. *}
{assign var="boundary" value="=_widget-world"}
{capture name=subject}
Contact report {$report->week->id}{if $report->headline ne ""}: {$report->headline}{/if}
{/capture}
{include file="mail/attachment.tpl" assign="attachment"}
Date: {$date}
From: {$report->author->email|mail_header}
To: {$manager->email|mail_header}
Subject: {$smarty.capture.subject|mail_header}
MIME-Version: 1.0
Content-Type: multipart/mixed; boundary="{$boundary}"

--{$boundary}
Content-Type: text/plain; charset=UTF-8
Content-Transfer-Encoding: quoted-printable

{quoted_printable}
{$report->author->name} has saved the report for {$report->week->label}.

Visits:   {$report->visits|@count}
Orders:   {$report->orders|money}
Expenses: {$report->expenses|money}

The whole report is attached.
{/quoted_printable}

--{$boundary}
Content-Type: text/html; charset=UTF-8
Content-Transfer-Encoding: base64
Content-Disposition: attachment; filename="report-{$report->week->id}.html"

{$attachment|base64_encode|chunk_split}
--{$boundary}--
