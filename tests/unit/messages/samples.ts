export const PO = String.raw`msgid ""
msgstr ""
"Content-Type: text/plain; charset=UTF-8\n"
"Plural-Forms: nplurals=3; plural=(n==1 ? 0 : n%10>=2 && n%10<=4 && "
"(n%100<10 || n%100>=20) ? 1 : 2);\n"

#, python-format
msgid "Hi %(name)s"
msgstr ""
"Cześć "
"%(name)s"

#, python-brace-format
msgid "{{{n}}}"
msgstr "[{{{n}}}]"

msgid "100%% sure"
msgstr "Na 100%%"

msgid "%d file"
msgid_plural "%d files"
msgstr[0] "%d plik"
msgstr[1] "%d pliki"
msgstr[2] "%d plików"

msgid "May"
msgstr "Może"

msgctxt "month"
msgid "May"
msgstr "Maj"

msgctxt "verb"
msgid "Open"
msgstr "Otwórz"

msgid "Empty"
msgstr ""

#, fuzzy
msgid "Unsure"
msgstr "Pewny"

#, fuzzy
#~| msgid "Older"
#~ msgid "Obsolete"
#~ msgstr "Stary"

msgid "__proto__"
msgstr "x"
`;

export const XLIFF_1 = `<?xml version="1.0" encoding="UTF-8"?>
<xliff version="1.2" xmlns="urn:oasis:names:tc:xliff:document:1.2">
  <file source-language="en" original="ng2.template"><body>
    <trans-unit id="101">
      <source><x id="PH" equiv-text="name"/> is in <x id="PH_1" equiv-text="{{ city }}"/></source>
      <target>In <x id="PH_1" equiv-text=„city”/> ist's {<x id="PH"/>}</target>
      <alt-trans><target>Anders</target></alt-trans>
    </trans-unit>
    <trans-unit id="102">
      <source>Tea &amp; <x id="START_BOLD_TEXT"/>cake<x id="CLOSE_BOLD_TEXT"/></source>
      <target><![CDATA[Tee & ]]><x id="START_BOLD_TEXT"/>Kuchen<x id="CLOSE_BOLD_TEXT"/></target>
    </trans-unit>
    <trans-unit id="103">
      <source>{VAR_PLURAL, plural, =1 {One} other {No. <x id="INTERPOLATION"/>}}</source>
      <target>{VAR_PLURAL, plural, =1 {Eins} other { Nr. #<x id="INTERPOLATION"/> gibt's}}</target>
    </trans-unit>
    <trans-unit id="104"><source>Untranslated</source><target/></trans-unit>
    <trans-unit id="201"><source>Open</source><target>Öffnen</target></trans-unit>
    <trans-unit id="202"><source>Open</source><target>Offen</target></trans-unit>
  </body></file>
</xliff>`;

export const XLIFF_2 = `<xliff version="2.0" xmlns="urn:oasis:names:tc:xliff:document:2.0" srcLang="en">
  <file id="ngi18n" original="ng.template">
    <unit id="101"><notes><note>A note</note></notes><segment>
      <source><ph id="0" equiv="PH" disp="name"/> is in <ph id="1" equiv="PH_1" disp="{{ city }}"/></source>
      <target>In <ph id="1" equiv="PH_1"/> ist's {<ph id="0" equiv="PH"/>}</target>
    </segment></unit>
    <unit id="102">
      <segment><source>Tea &amp;</source><target>Tee &amp;</target></segment>
      <ignorable><source> </source></ignorable>
      <segment><source><pc id="0">cake</pc></source><target><pc id="0">Kuchen</pc></target></segment>
    </unit>
    <unit id="103"><segment>
      <source>{VAR_PLURAL, plural, =1 {One} other {No. <ph id="0" equiv="INTERPOLATION"/>}}</source>
      <target>{VAR_PLURAL, plural, =1 {Eins} other {Nr. #<ph id="0" equiv="INTERPOLATION"/> gibt's}}</target>
    </segment></unit>
    <unit id="104"><segment><source>Untranslated</source></segment></unit>
  </file>
</xliff>`;

export const RESX = `<?xml version="1.0" encoding="utf-8"?>
<root>
  <!-- <data name="Example"><value>None</value></data> -->
  <resheader name="version"><value>2.0</value></resheader>
  <data name="Hi"><value>Hi {0}</value><comment>A greeting</comment></data>
  <data name="Set" xml:space="preserve"><value> {{{0}}} isn't &lt;b&gt;</value></data>
  <data name="Sum"><value>{0,5:C}</value></data>
  <data name="Logo" type="System.Drawing.Bitmap, System.Drawing"><value>AAAA</value></data>
</root>`;
