/* CSV and TSV as people save them, and the encodings of every format. */
#include "support/loading.h"

#define TWO_LINKS "s-a s-a 1/10; a-t a-t 1/4"

static const ReadCase cases[] = {
    {"x", "from,to,fail\ns,a,0.1\na,t,0.25", NULL, TWO_LINKS, NULL},
    {"x.gml", "s,a,0.1\na,t,0.25\n", NULL, "!x.gml:", NULL},
    {"x.gml", "from,to,fail\ns,a,0.1\na,t,0.25", NULL, TWO_LINKS, NULL},
    {"x", "Links\n\n,s,a,0.1\n,a,t,0.25\n", NULL, TWO_LINKS, NULL},
    {"x", "s;a;0,1\na;t;0,25\n", NULL, TWO_LINKS, NULL},
    {"x", "sep=|\nu|v|Failure_Probability\ns|a|0.1\na|t|0.25\n", NULL, TWO_LINKS, NULL},
    {"x", "Node 1\tNode 2\tAvailability (%)\ns\ta\t90\na\tt\t75,0\n", NULL, TWO_LINKS, NULL},
    {"x", "Made by,A. Person\n,,\nToNode,FromNode,q\na,s,10\u202f%\n\n\u00a0t ,\" a \",\"0,25\"\n",
     NULL, TWO_LINKS, NULL},
    {"x", ",from,to,fail\n0,s,a,0.1\n,from,to,fail\n# note\n1,a,t,0.25\n", NULL, TWO_LINKS, NULL},
    {"x", "# from,to,fail,size\ns,a,0.1,12\" pipe\na,t,0.25,\"two\nlines\"\n", NULL, TWO_LINKS,
     NULL},
    {"x", "U,V,From Bus,To Bus,Q (MVAr),fail\n1,2,s,a,7,0.1\n1,2,a,t,7,0.25\n", NULL, TWO_LINKS,
     NULL},
    {"x", "From Bus,From kV,To Bus,To kV\ns,1,a,1\n", NULL, "s-a s-a ?", "'From Bus' and 'To Bus'"},
    {"x", "From Bus,From kV,To kV,To Bus\ns,1,2,a\n", NULL, "s-a s-a ?", "'From Bus' and 'To Bus'"},
    {"x", "from,to,rate,mttr\n,,1/h,min\na,b,1,60\n", NULL, "a-b a-b 1/2 @1/2", NULL},
    {"x", "from,to\na,b\n,\nnode,fail\n", NULL, "a-b a-b ?; node-fail node-fail ?",
     "x:4: this row and those below"},
    {"x", "from,to\na,b\n\nb,q\n", NULL, "a-b a-b ?; b-q b-q ?", NULL},
    {"x", "from,to\n'=a,=\"007\"\n", NULL, "=a-007 =a-007 ?", NULL},
    {"x", "New York\tBoston\t0.5\n", NULL, "New York-Boston New York-Boston 1/2", NULL},
    {"x", "from,to\nedge 1,edge 2\n", NULL, "edge 1-edge 2 edge 1-edge 2 ?", NULL},
    {"x", "```csv\nfrom,to,work\n,,[%]\ns,a,９０\na,t,75\nTotal,,165\n```\n", NULL, TWO_LINKS,
     NULL},
    {"x", "from,to,fail（％）\ns,a,10\na,t,25\n", NULL, TWO_LINKS, NULL},
    {"x", "from,to,rate\na,b,1\n", NULL, "!--link 'rate={rate}/y'", NULL},
    /* Rows that could be a header or a link. */
    {"x", "u,v,0.1\n", NULL, "u-v u-v 1/10", NULL},
    {"x", "s,u\nu,v\n", NULL, "s-u s-u ?; u-v u-v ?", NULL},
    {"x", "node1,node2\nnode2,c\n", NULL, "node2-c node2-c ?", "taken as the header"},
    {"x", "A,B\ns,a\na,t\n", NULL, "s-a s-a ?; a-t a-t ?", NULL},
    {"x", "A,B\ns,A\n", NULL, "A-B A-B ?; s-A s-A ?", NULL},
    {"x", "P,Q\ns,a\na,t\n", NULL, "P-Q P-Q ?; s-a s-a ?; a-t a-t ?", "if it is the header"},
    {"x", "a,t,0.1\nfrom,to,fail\ns,a,0.1\n", NULL, "s-a s-a 1/10", "x:1: this row is above"},
    /* Decimal marks. */
    {"x", "from;to;mttf;mttr\na;b;1,500;0,5\n", NULL, "a-b a-b 1/4 @1/2", NULL},
    {"x", "from;to;mttf;mttr\na;b;1.500;0.5\n", NULL, "a-b a-b 1/4 @1/2", NULL},
    {"x", "from;to;mttf;mttr\na;b;1.500;0,5\n", NULL, "!x:2: link 'a-b': mttf '1.500' is ambiguous",
     NULL},
    {"x", "from;to;mttr\na;b;0,5\n", "--link mttf=1.500", "a-b a-b 1/4 @1/2", NULL},
    /* Columns by way of defaults. */
    {"x", "from,to,Out Rate,Time (min)\na,b,2,30\n",
     "--link 'rate={out rate}/h' --link mttr={Time}", "a-b a-b 1/2 @1", NULL},
    {"x", "from,to,length_m,RepairMin\na,b,500,60\n",
     "--link rate=2/km/h --link length={length_m} --link mttr={RepairMin}", "a-b a-b 1/2 @1/2",
     NULL},
    {"x", "from,to,up_a,down_m\na,b,1,1\n", "--link mttf={up_a} --link mttr={down_m}",
     "a-b a-b 1/2 @1/2", NULL},
    {"x", "from,to,down_pct\na,b,50\n", "--link fail={down_pct}/100", "a-b a-b 1/2", NULL},
    {"x", "from,to,Down (%)\na,b,50\n", "--link fail={down}/100", "!the header's unit '%'", NULL},
    {"x", "from,to,Down (%)\na,b,50\n", "--link fail={down}%", "a-b a-b 1/2", NULL},
    {"x", "from;to;rate (1/1.000 km/h);length;mttr\na;b;2,5;400;1\n", NULL, "a-b a-b 1/2 @1/2",
     NULL},
    {"x", "from,to,mttr\na,b,1\n", "--link 'rate=1000000 per 1,000,000 h'", "a-b a-b 1/2 @1/2",
     NULL},
    {"x", "from,to,up_pct\na,b,0.5\n", "--link work={up_pct}", "a-b a-b 199/200", NULL},
    {"x", "from,to,rate,mttr\na,b,1,1\n", "--link rate={rate}/h", "a-b a-b 1/2 @1/2", NULL},
    {"x", "from,to,P,Q\ns,a,0.9,0.1\na,t,1,\n", "--link fail={q} --link fail=1/4", TWO_LINKS, NULL},
    {"x", "from,to,P,Q\ns,a,0.9,0.2\n", NULL, "s-a s-a ?", NULL},
    {"x", "from,to,dist\na,b,1\n", "--link fail={dsit}", "a-b a-b ?", "there are 'dist'"},
    {"x", "from,to,fail,length\na,b,1,long\n", NULL, "a-b a-b 1", NULL},
    /* Names, arcs and groups. */
    {"x", "id,from,to,name\n1,a,b,\n1,b,c,\n2,c,d,n\n", NULL, "1 a-b ?; 1/2 b-c ?; n c-d ?", NULL},
    {"x", "from,to,directed\na,b,TRUE\nb,c,0\n", NULL, "a-b a>b ?; b-c b-c ?", NULL},
    {"x", "from,to,One way\na,b,yes\nb,c,no\n", NULL, "a-b a>b ?; b-c b-c ?", NULL},
    {"x", "from,to,bidirectional\na,b,no\nb,c,yes\n", NULL, "a-b a>b ?; b-c b-c ?", NULL},
    {"x", "from,to,direction\na,b,one-way\nb,c,both\n", NULL, "a-b a>b ?; b-c b-c ?", NULL},
    {"x", "Source,Target,Type\na,b,Directed\nb,c,Undirected\n", NULL, "a-b a>b ?; b-c b-c ?", NULL},
    {"x", "from,to,group\na,b,g; h\nb,c,g\nc,d,\n", "--group fail=0.5",
     "a-b a-b ? +group:g +group:h; b-c b-c ? +group:g; c-d c-d ?; group:g 1/2; group:h 1/2", NULL},
    {"x", "from,to,duct,risk\na,b,g,0.5\nb,c,g,\n", "--link group={duct} --group fail={risk}",
     "a-b a-b ? +group:g; b-c b-c ? +group:g; group:g 1/2", NULL},
    {"x", "from,to,group,group fail\na,b,g,0.5\nb,c,g,0.4\n", NULL, "!do not agree", NULL},
};

START_TEST(reads_tables)
{
    check_read_case(&cases[_i]);
}
END_TEST

START_TEST(names_the_columns_that_gave_data)
{
    g_auto(Loaded) loaded =
        load_text("x", "from,to,MTBF,Hours,length\na,b,9,1,3\n", "--link mttr={hours}");
    ck_assert_str_eq(netrel_network_data_origin(loaded.network),
                     "mttf from column 'MTBF', mttr from column 'Hours'");
}
END_TEST

static const char *const samples[] = {"ring.rel",     "ring.csv", "ring.tsv", "ring.gml",
                                      "ring.graphml", "ring.dot", "ring.json"};

static const struct {
    const char *encoding, *mark, *line_end;
} savings[] = {
    {"UTF-8", "\ufeff", "\r\n"},  {"UTF-8", "", "\r"},          {"UTF-8", "", "\r\r\n"},
    {"UTF-16LE", "", "\r\n"},     {"UTF-16LE", "\ufeff", "\n"}, {"UTF-16BE", "", "\n"},
    {"UTF-32LE", "\ufeff", "\n"}, {"WINDOWS-1252", "", "\r\n"}, {"MACINTOSH", "", "\r"},
};

START_TEST(every_encoding_gives_the_clean_files_network)
{
    g_autofree char *path = g_build_filename("samples", samples[_i], NULL);
    g_auto(Loaded) clean = load_fixture(path, "--require -s Liège -t 'Le Mans'");
    ck_assert_msg(clean.network, "refused: %s", clean.error->message);
    ck_assert_uint_eq(netrel_network_link_count(clean.network), 5);
    g_autofree char *expected = describe_network(clean.network);
    g_autofree char *original = read_fixture(path);
    for (gsize i = 0; i < G_N_ELEMENTS(savings); i++) {
        g_autoptr(GString) text = g_string_new(original);
        g_string_replace(g_string_prepend(text, savings[i].mark), "\n", savings[i].line_end, 0);
        gsize size = 0;
        g_autofree char *data =
            g_convert(text->str, -1, savings[i].encoding, "UTF-8", NULL, &size, NULL);
        g_auto(Loaded) saved = load_bytes("-", data, size, "-s Liège -t 'Le Mans'");
        assert_described(&saved, expected);
        ck_assert_str_eq(saved.warnings->str, "");
    }
}
END_TEST

static const ReadCase code_pages[] = {
    {"x",
     "\xa3\xf3"
     "d\x9f b",
     "-s Łódź", "Łódź-b Łódź-b ?; source Łódź", NULL},
    {"x", "\xce\xec\xf1\xea b", "--encoding cp1251", "Омск-b Омск-b ?", NULL},
    {"x", "K\xf6ln b\nKöln c", NULL, "Köln-b Köln-b ?; Köln-c Köln-c ?", "Windows-1252"},
    {"x",
     "<?xml version='1.0' encoding='ISO-8859-2'?><graphml><graph><edge source='\xa3' target='b'/>"
     "</graph></graphml>",
     NULL, "Ł-b Ł-b ?", NULL},
    {"x", "a b", "--encoding nonesuch", "!unknown encoding", NULL},
};

START_TEST(finds_the_code_page)
{
    check_read_case(&code_pages[_i]);
}
END_TEST

TEST_TOPIC(tables)
{
    tcase_add_loop_test(tests, reads_tables, 0, G_N_ELEMENTS(cases));
    tcase_add_test(tests, names_the_columns_that_gave_data);
    tcase_add_loop_test(tests, every_encoding_gives_the_clean_files_network, 0,
                        G_N_ELEMENTS(samples));
    tcase_add_loop_test(tests, finds_the_code_page, 0, G_N_ELEMENTS(code_pages));
}
